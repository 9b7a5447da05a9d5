{-# LANGUAGE MagicHash #-}

-- | A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import GHC.IO.Service
import GHC.Word (Word64)

foreign import prim "hsc_monotonic_nanoseconds" monotonicNanoseconds# :: Status

-- | In seconds.
getMonotonicTime :: IO Double
getMonotonicTime = (/ 1e9) . fromIntegral <$> getMonotonicTimeNSec

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> checked (about "getMonotonicTimeNSec") monotonicNanoseconds#
