-- | Computations that add to an output, which is kept evaluated and so takes constant space.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

-- | The state is the output so far.
newtype WriterT w m a = WriterT { asState :: StateT w m a }
  deriving (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, MonadIO)

type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT m = WriterT (StateT (\before -> (\(x, added) -> (x,) $! before <> added) <$> m))

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer result = WriterT (StateT (\before -> case result of (x, added) -> let !w = before <> added in return (x, w)))

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT m = runStateT (asState m) mempty

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT m = State.execStateT (asState m) mempty

execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

mapWriterT :: (Monad n, Monoid w, Monoid w') => (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f m = lift (f (runWriterT m)) >>= writer

mapWriter :: (Monoid w, Monoid w') => ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(x, w) -> ((x, f w), w)))

pass :: (Monoid w, Monoid w', Monad m) => WriterT w m (a, w -> w') -> WriterT w' m a
pass = mapWriterT (fmap (\((x, f), w) -> (x, f w)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = pass . fmap (,f)

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC f = WriterT (State.liftCallCC callCC (\exit -> asState (f (WriterT . exit))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (State.liftCatch catch (asState m) (asState . handler))
