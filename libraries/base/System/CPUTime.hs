{-# LANGUAGE MagicHash #-}

-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import GHC.IO.Service

foreign import prim "hsc_cpu_nanoseconds" cpuNanoseconds# :: Status

getCPUTime :: IO Integer
getCPUTime = (* cpuTimePrecision) . toInteger <$> checked (about "getCPUTime") cpuNanoseconds#

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
