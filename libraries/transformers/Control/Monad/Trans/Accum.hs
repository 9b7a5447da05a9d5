-- | Computations that add to an output, and can look at what has been added so far.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum, AccumT (AccumT), runAccumT, execAccumT, evalAccumT
  , mapAccumT, look, looks, add, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  , readerToAccumT, writerToAccumT, accumToStateT
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Lazy (StateT (..))
import qualified Control.Monad.Trans.State.Lazy as State
import Control.Monad.Trans.Writer.Lazy (WriterT (..))
import Data.Functor.Identity

-- | Takes the output so far, and gives only what it adds.
newtype AccumT w m a = AccumT { runAccumT :: w -> m (a, w) }

type Accum w = AccumT w Identity

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum f = AccumT (return . f)

runAccum :: Accum w a -> w -> (a, w)
runAccum m = runIdentity . runAccumT m

execAccum :: Accum w a -> w -> w
execAccum m = snd . runAccum m

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum m = fst . runAccum m

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum = mapAccumT . fmap

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT m = fmap snd . runAccumT m

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT m = fmap fst . runAccumT m

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f m = AccumT (f . runAccumT m)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\w -> (f w, mempty))

add :: Monad m => w -> AccumT w m ()
add w = accum (const ((), w))

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, w) -> (f x, w)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure = looks . const
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  m >>= f = AccumT $ \before -> do
    ~(x, first) <- runAccumT m before
    ~(y, second) <- runAccumT (f x) (before <> first)
    return (y, first <> second)

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  m <|> n = AccumT (\w -> mplus (runAccumT m w) (runAccumT n w))

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\w -> mfix (\result -> runAccumT (f (fst result)) w))

instance Monoid w => MonadTrans (AccumT w) where
  lift = AccumT . const . fmap (,mempty)

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = lift . fail

-- Other effects pass through just as they do through a state.

fromState :: StateT w m a -> AccumT w m a
fromState = AccumT . runStateT

asState :: AccumT w m a -> StateT w m a
asState = StateT . runAccumT

liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC f = fromState (State.liftCallCC callCC (\exit -> asState (f (fromState . exit))))
liftCallCC' callCC f = fromState (State.liftCallCC' callCC (\exit -> asState (f (fromState . exit))))

liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch m handler = fromState (State.liftCatch catch (asState m) (asState . handler))

liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = fromState . State.liftListen listen . asState

liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = fromState . State.liftPass pass . asState

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT m = AccumT (fmap (,mempty) . runReaderT m)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT = AccumT . const . runWriterT

accumToStateT :: (Functor m, Monoid w) => AccumT w m a -> StateT w m a
accumToStateT m = StateT (\before -> fmap (\ ~(x, added) -> (x, before <> added)) (runAccumT m before))
