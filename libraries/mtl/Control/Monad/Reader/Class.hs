{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads with an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  ask = reader id
  reader f = fmap f ask
  {-# MINIMAL (ask | reader), local #-}

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

instance MonadReader r ((->) r) where
  local f m = m . f
  reader = id

instance Monad m => MonadReader r (Reader.ReaderT r m) where
  ask = Reader.ask
  local = Reader.local
  reader = Reader.reader

instance (Monoid w, Monad m) => MonadReader r (LazyRWS.RWST r w s m) where
  ask = LazyRWS.ask
  local = LazyRWS.local
  reader = LazyRWS.reader

instance (Monoid w, Monad m) => MonadReader r (StrictRWS.RWST r w s m) where
  ask = StrictRWS.ask
  local = StrictRWS.local
  reader = StrictRWS.reader

instance MonadReader r m => MonadReader r (Cont.ContT c m) where
  ask = lift ask
  local = Cont.liftLocal ask local

instance MonadReader r m => MonadReader r (Except.ExceptT x m) where
  ask = lift ask
  local = Except.mapExceptT . local

instance MonadReader r m => MonadReader r (Identity.IdentityT m) where
  ask = lift ask
  local = Identity.mapIdentityT . local

instance MonadReader r m => MonadReader r (Maybe.MaybeT m) where
  ask = lift ask
  local = Maybe.mapMaybeT . local

instance MonadReader r m => MonadReader r (LazyState.StateT t m) where
  ask = lift ask
  local = LazyState.mapStateT . local

instance MonadReader r m => MonadReader r (StrictState.StateT t m) where
  ask = lift ask
  local = StrictState.mapStateT . local

instance (Monoid o, MonadReader r m) => MonadReader r (LazyWriter.WriterT o m) where
  ask = lift ask
  local = LazyWriter.mapWriterT . local

instance (Monoid o, MonadReader r m) => MonadReader r (StrictWriter.WriterT o m) where
  ask = lift ask
  local = StrictWriter.mapWriterT . local
