-- | Computations with an environment, a state, and an output that is kept evaluated.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Strict (StateT (..))
import Data.Functor.Identity

-- | The inner state also holds the output so far.
newtype RWST r w s m a = RWST (ReaderT r (StateT (s, w) m) a)
  deriving (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, MonadIO)

type RWS r w s = RWST r w s Identity

instance MonadTrans (RWST r w s) where
  lift = RWST . lift . lift

make :: (r -> (s, w) -> m (a, (s, w))) -> RWST r w s m a
make f = RWST (ReaderT (StateT . f))

continue :: RWST r w s m a -> r -> (s, w) -> m (a, (s, w))
continue (RWST m) = runStateT . runReaderT m

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT f = make (\r (s, before) -> (\(x, s', added) -> let !w = before <> added in (x, (s', w))) <$> f r s)

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\r -> Identity . f r)

runRWST :: (Functor m, Monoid w) => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST m r s = (\(x, (s', w)) -> (x, s', w)) <$> continue m r (s, mempty)

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS m r = runIdentity . runRWST m r

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(x, _, w) -> return (x, w)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(_, s', w) -> return (s', w)

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS m r = runIdentity . evalRWST m r

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS m r = runIdentity . execRWST m r

mapRWST :: (Functor m, Monad n, Monoid w, Monoid w')
  => (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f m = rwsT (\r -> f . runRWST m r)

mapRWS :: (Monoid w, Monoid w') => ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS = mapRWST . fmap

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST f m = make (\outer (s, w) -> let (r, s') = f outer s in continue m r (s', w))

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = RWST (ReaderT (return . f))
asks = reader

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = make (continue m . f)

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer result = make (\_ (s, before) -> case result of (x, added) -> let !w = before <> added in return (x, (s, w)))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \(x, s, w) -> return ((x, f w), s, w))

pass :: (Monoid w, Monoid w', Monad m) => RWST r w s m (a, w -> w') -> RWST r w' s m a
pass = mapRWST (>>= \((x, f), s, w) -> return (x, s, f w))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (>>= \(x, s, w) -> return (x, s, f w))

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state f = make (\_ (s, w) -> let (x, s') = f s in return (x, (s', w)))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

-- | An escape goes back to the state and output on entry, or with the prime keeps the current ones.
liftCallCC, liftCallCC' :: CallCC m (a, (s, w)) (b, (s, w)) -> CallCC (RWST r w s m) a b
liftCallCC callCC f = make (\r entry -> callCC (\exit -> continue (f (\x -> make (\_ _ -> exit (x, entry)))) r entry))
liftCallCC' callCC f = make (\r entry -> callCC (\exit -> continue (f (make . const . curry exit)) r entry))

liftCatch :: Catch e m (a, (s, w)) -> Catch e (RWST r w s m) a
liftCatch catch m handler = make (\r entry -> catch (continue m r entry) (\e -> continue (handler e) r entry))
