{-# LANGUAGE DeriveFunctor, FlexibleContexts, FlexibleInstances, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
-- Monad classes whose functional dependencies must drive inference.
import Control.Monad

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) } deriving Functor
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a } deriving Functor

instance Monad m => Applicative (StateT s m) where { pure x = StateT (\s -> pure (x, s)); (<*>) = ap }
instance Monad m => Monad (StateT s m) where m >>= f = StateT (runStateT m >=> \(x, s) -> runStateT (f x) s)
instance Monad m => Applicative (ReaderT r m) where { pure = ReaderT . const . pure; (<*>) = ap }
instance Monad m => Monad (ReaderT r m) where m >>= f = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (f x) r)

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()

class Monad m => MonadReader r m | m -> r where
  ask :: m r

class (MonadState s m, MonadReader r m) => MonadBoth r s m | m -> r s

instance Monad m => MonadState s (StateT s m) where
  get = StateT (\s -> pure (s, s))
  put s = StateT (\_ -> pure ((), s))

instance MonadState s m => MonadState s (ReaderT r m) where
  get = ReaderT (const get)
  put = ReaderT . const . put

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ReaderT pure

newtype App s a = App (ReaderT Int (StateT s IO) a)
  deriving (Functor, Applicative, Monad, MonadState s, MonadReader Int)

instance MonadBoth Int s (App s)

tick () = do
  n <- get
  put (n + 1)
  show <$> get

stride :: MonadBoth Int Int m => m ()
stride = do
  step <- ask
  let bump k = get >>= put . (+ k)
  replicateM_ 3 (bump step)

main :: IO ()
main = do
  let App program = stride >> tick ()
  print =<< runStateT (runReaderT program 5) 0
  print =<< runStateT (tick () >> tick ()) 0.5
