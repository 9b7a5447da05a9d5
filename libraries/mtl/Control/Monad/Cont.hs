-- | "Control.Monad.Trans.Cont", with its operations as class methods.
module Control.Monad.Cont
  ( MonadCont (..), Cont, cont, runCont, mapCont, withCont, ContT (..), mapContT, withContT, module
  Control.Monad, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Trans
import Control.Monad.Trans.Cont (Cont, cont, runCont, mapCont, withCont, ContT (..), mapContT, withContT)
