-- | Arrays whose elements transactions share.
module Control.Concurrent.STM.TArray (TArray) where

import Control.Monad (replicateM)
import Data.Array.Base
import Data.Ix (rangeSize)
import GHC.Arr (Array)
import GHC.Conc.STM

newtype TArray i e = TArray (Array i (TVar e))
  deriving (Eq)

instance MArray TArray e STM where
  getBounds (TArray cells) = return (bounds cells)
  getNumElements (TArray cells) = return (numElements cells)
  newArray limits x = TArray . listArray limits <$> replicateM (rangeSize limits) (newTVar x)
  unsafeRead (TArray cells) = readTVar . unsafeAt cells
  unsafeWrite (TArray cells) = writeTVar . unsafeAt cells
