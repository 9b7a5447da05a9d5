-- Both variants of StateT. The includer defines the mark before the patterns that the lazy one matches lazily.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState m = runIdentity . runStateT m

evalState :: State s a -> s -> a
evalState m = fst . runState m

execState :: State s a -> s -> s
execState m = snd . runState m

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \ LAZILY(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \ LAZILY(_, s') -> return s'

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (return . f)

get :: Monad m => StateT s m s
get = gets id

gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> StateT s m ()
put s = state (const ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\ LAZILY(x, s) -> (f x, s)))

instance Monad m => Applicative (StateT s m) where
  pure x = state (x,)
  (<*>) = ap
  m *> n = m >>= const n

instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (\s -> runStateT m s >>= \ LAZILY(x, s') -> runStateT (f x) s')
  {-# INLINE (>>=) #-}

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  m <|> n = StateT (\s -> mplus (runStateT m s) (runStateT n s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> m >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (StateT s m) where
  fail = lift . fail

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\ LAZILY(x, s) -> (f x, s)))

-- | An escape goes back to the state on entry, or with the prime keeps the current one.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC f = StateT (\s -> callCC (\exit -> runStateT (f (\x -> StateT (const (exit (x, s))))) s))
liftCallCC' callCC f = StateT (\s -> callCC (\exit -> runStateT (f (StateT . curry exit)) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch m handler = StateT (\s -> catch (runStateT m s) (\e -> runStateT (handler e) s))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (fmap (\ LAZILY((x, s), w) -> ((x, w), s)) . listen)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (pass . fmap (\ LAZILY((x, f), s) -> ((x, s), f)))
