{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | Monads that can throw and catch errors.
module Control.Monad.Error.Class (MonadError (..), liftEither, Error (..)) where

import Control.Applicative ((<|>))
import Control.Exception (catch)
import Control.Monad.Trans.Class
import Control.Monad.Trans.Error (Error (..))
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

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

instance MonadError IOError IO where
  throwError = ioError
  catchError = catch

instance MonadError () Maybe where
  throwError () = Nothing
  catchError m handler = m <|> handler ()

instance MonadError e (Either e) where
  throwError = Left
  catchError m handler = either handler Right m

instance Monad m => MonadError e (Except.ExceptT e m) where
  throwError = Except.throwE
  catchError = Except.catchE

instance MonadError x m => MonadError x (Identity.IdentityT m) where
  throwError = lift . throwError
  catchError = Identity.liftCatch catchError

instance MonadError x m => MonadError x (Maybe.MaybeT m) where
  throwError = lift . throwError
  catchError = Maybe.liftCatch catchError

instance MonadError x m => MonadError x (Reader.ReaderT e m) where
  throwError = lift . throwError
  catchError = Reader.liftCatch catchError

instance MonadError x m => MonadError x (LazyState.StateT t m) where
  throwError = lift . throwError
  catchError = LazyState.liftCatch catchError

instance MonadError x m => MonadError x (StrictState.StateT t m) where
  throwError = lift . throwError
  catchError = StrictState.liftCatch catchError

instance (Monoid o, MonadError x m) => MonadError x (LazyWriter.WriterT o m) where
  throwError = lift . throwError
  catchError = LazyWriter.liftCatch catchError

instance (Monoid o, MonadError x m) => MonadError x (StrictWriter.WriterT o m) where
  throwError = lift . throwError
  catchError = StrictWriter.liftCatch catchError

instance (Monoid o, MonadError x m) => MonadError x (LazyRWS.RWST e o t m) where
  throwError = lift . throwError
  catchError = LazyRWS.liftCatch catchError

instance (Monoid o, MonadError x m) => MonadError x (StrictRWS.RWST e o t m) where
  throwError = lift . throwError
  catchError = StrictRWS.liftCatch catchError
