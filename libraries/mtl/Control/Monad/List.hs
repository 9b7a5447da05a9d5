{-# LANGUAGE UndecidableInstances #-}

-- | "Control.Monad.Trans.List", through which the classes of other effects pass.
module Control.Monad.List (ListT (..), mapListT, module Control.Monad, module Control.Monad.Trans) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.List

instance MonadState s m => MonadState s (ListT m) where
  state = lift . state

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local

instance MonadError e m => MonadError e (ListT m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance MonadCont m => MonadCont (ListT m) where
  callCC = liftCallCC callCC
