-- | Searches, which choose a value given a way to rank the candidates (Escardó and Oliva).
module Control.Monad.Trans.Select
  ( Select, select, runSelect, mapSelect, SelectT (SelectT), runSelectT, mapSelectT, selectToContT, selectToCont
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity

newtype SelectT r m a = SelectT { runSelectT :: (a -> m r) -> m a }

type Select r = SelectT r Identity

select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\rank -> Identity (choose (runIdentity . rank)))

runSelect :: Select r a -> (a -> r) -> a
runSelect m rank = runIdentity (runSelectT m (Identity . rank))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect = mapSelectT . fmap

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f m = SelectT (f . runSelectT m)

selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT m = ContT (\rank -> runSelectT m rank >>= rank)
selectToCont = selectToContT

instance Functor m => Functor (SelectT r m) where
  fmap f m = SelectT (\rank -> f <$> runSelectT m (rank . f))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  m >>= f = SelectT $ \rank ->
    let best x = runSelectT (f x) rank in runSelectT m (best >=> rank) >>= best

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  m <|> n = SelectT (\rank -> mplus (runSelectT m rank) (runSelectT n rank))

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail
