-- | "Control.Monad.Trans.RWS.Lazy", with its operations as class methods.
module Control.Monad.RWS.Lazy
  ( module Control.Monad.RWS.Class, RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST (..), evalRWST
  , execRWST, mapRWST, withRWST, module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  , module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Lazy
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST (..), evalRWST, execRWST, mapRWST, withRWST
  )
import Data.Monoid
