-- | Mutable arrays in 'ST'.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Control.Monad.ST
import Data.Array.Base (STUArray, UArray, unsafeFreezeSTUArray)
import Data.Array.MArray
import GHC.Arr (Array, STArray, unsafeFreezeSTArray)

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray create = runST (create >>= unsafeFreezeSTArray)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray create = runST (create >>= unsafeFreezeSTUArray)
