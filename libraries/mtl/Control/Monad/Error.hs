{-# LANGUAGE UndecidableInstances #-}

-- | "Control.Monad.Trans.Error", with its operations as class methods.
module Control.Monad.Error
  ( MonadError (..), Error (..), ErrorT (..), mapErrorT
  , module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class (MonadError (..))
import Control.Monad.Fix
import Control.Monad.RWS.Class (MonadRWS)
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.Error (Error (..), ErrorT (..), mapErrorT)
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.Except as Except
import Control.Monad.Writer.Class

instance Monad m => MonadError e (ErrorT e m) where
  throwError = Error.throwError
  catchError = Error.catchError

instance MonadReader r m => MonadReader r (ErrorT e m) where
  ask = lift ask
  local = mapErrorT . local

instance MonadState s m => MonadState s (ErrorT e m) where
  state = lift . state

instance MonadWriter w m => MonadWriter w (ErrorT e m) where
  tell = lift . tell
  listen = mapErrorT (Except.runExceptT . listen . Except.ExceptT)
  pass = mapErrorT (Except.runExceptT . pass . Except.ExceptT)

instance MonadRWS r w s m => MonadRWS r w s (ErrorT e m)

instance MonadCont m => MonadCont (ErrorT e m) where
  callCC = Error.liftCallCC callCC
