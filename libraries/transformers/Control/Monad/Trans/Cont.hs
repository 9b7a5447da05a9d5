-- | Computations that are given their continuation.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift, ContT (..), evalContT, mapContT, withContT
  , callCC, resetT, shiftT, liftLocal
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\next -> Identity (f (runIdentity . next)))

runCont :: Cont r a -> (a -> r) -> r
runCont m next = runIdentity (runContT m (Identity . next))

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

evalCont :: Cont r r -> r
evalCont m = runCont m id

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (f . runContT m)

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (runContT m . f)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\next -> runContT (f (ContT . const . next)) next)

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT = lift . evalContT

reset :: Cont r r -> Cont r' r
reset = resetT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (evalContT . f)

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (evalCont . f)

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT ($ x)
  mf <*> m = mf >>= (<$> m)
  m *> n = m >>= const n

instance Monad (ContT r m) where
  m >>= f = ContT (\next -> runContT m (\x -> runContT (f x) next))

instance MonadTrans (ContT r) where
  lift m = ContT (m >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (ContT r m) where
  fail = lift . fail

-- | The continuation runs in the original environment.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f m = ContT (\next -> ask >>= \e -> local f (runContT m (local (const e) . next)))
