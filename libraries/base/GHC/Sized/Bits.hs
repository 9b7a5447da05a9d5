-- | Operations on the low bits of a word, which the integers of fixed width share.
module GHC.Sized.Bits (lowBits, rotateLowBits) where

import Data.Bits

lowBits :: Integral a => Int -> a -> Word
lowBits width a = fromIntegral a .&. unsafeShiftR maxBound (64 - width)
{-# INLINE lowBits #-}

-- | The width is a power of two. The bits above it are left undefined.
rotateLowBits :: Integral a => Int -> a -> Int -> a
rotateLowBits width a count =
  fromIntegral (unsafeShiftL bits (count .&. (width - 1)) .|. unsafeShiftR bits (negate count .&. (width - 1)))
  where
    bits = lowBits width a
{-# INLINE rotateLowBits #-}
