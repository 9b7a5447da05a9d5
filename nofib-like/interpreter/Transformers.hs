{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

-- | Reader and state transformers, with a class for each effect.
module Transformers (ReaderT (..), StateT (..), MonadReader (..), MonadState (..), MonadError (..)) where

import Control.Monad (ap, liftM)

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (ReaderT r m) where
  fmap = liftM

instance Monad m => Applicative (ReaderT r m) where
  pure = ReaderT . const . pure
  (<*>) = ap

instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT (\r -> runReaderT m r >>= \a -> runReaderT (k a) r)

instance Monad m => Functor (StateT s m) where
  fmap = liftM

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> pure (a, s))
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT $ \s -> do
    (a, next) <- runStateT m s
    runStateT (k a) next

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a

class Monad m => MonadState s m | m -> s where
  get :: m s
  put :: s -> m ()

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ReaderT pure
  local f m = ReaderT (runReaderT m . f)

instance Monad m => MonadState s (StateT s m) where
  get = StateT (\s -> pure (s, s))
  put s = StateT (const (pure ((), s)))

instance MonadState s m => MonadState s (ReaderT r m) where
  get = ReaderT (const get)
  put = ReaderT . const . put

instance MonadError e (Either e) where
  throwError = Left

instance MonadError e m => MonadError e (StateT s m) where
  throwError = StateT . const . throwError

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError = ReaderT . const . throwError
