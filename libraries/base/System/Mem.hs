{-# LANGUAGE MagicHash #-}

-- | Asking for a collection, and counting what a thread allocates.
module System.Mem
  ( performGC, performMajorGC, performMinorGC
  , setAllocationCounter, getAllocationCounter, enableAllocationLimit, disableAllocationLimit
  ) where

import GHC.Conc.Watch
import GHC.IO (effect)
import GHC.IO.Service (Token)

foreign import prim "hsc_machine_perform_gc" collect# :: Token -> Token

-- | Each of these collects the whole heap.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = effect collect#
performMajorGC = performGC
performMinorGC = performGC
