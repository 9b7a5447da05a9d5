-- | "Control.Monad.Trans.State.Lazy", with its operations as class methods.
module Control.Monad.State.Lazy
  ( module Control.Monad.State.Class, State, runState, evalState, execState, mapState, withState, StateT (..)
  , evalStateT, execStateT, mapStateT, withStateT, module Control.Monad, module Control.Monad.Fix, module
  Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Lazy
  ( State, runState, evalState, execState, mapState, withState, StateT (..), evalStateT, execStateT, mapStateT
  , withStateT
  )
