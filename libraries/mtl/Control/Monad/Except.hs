-- | "Control.Monad.Trans.Except", with its operations as class methods.
module Control.Monad.Except
  ( module Control.Monad.Error.Class, Except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT
  , mapExceptT, withExceptT, module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Error.Class (MonadError (..), liftEither)
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Except
  ( Except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  )
