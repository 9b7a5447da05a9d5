{-# LANGUAGE BangPatterns, CPP, MagicHash #-}

-- | The unsigned integers of fixed width, with their representations.
module GHC.Word
  ( Word (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num (Num (..))
import GHC.Real (Integral (..))
import GHC.Sized
import GHC.Sized.Bits

fromWord8 :: Word8 -> Word
fromWord8 (W8# n) = W# n

toWord8 :: Word -> Word8
toWord8 (W# n) = W8# (narrow8Word# n)

#define TYPE Word8
#define NAME "Word8"
#define WIDTH 8
#define WIDEN fromWord8
#define NARROW toWord8
#include "Sized/Instances.h"

fromWord16 :: Word16 -> Word
fromWord16 (W16# n) = W# n

toWord16 :: Word -> Word16
toWord16 (W# n) = W16# (narrow16Word# n)

#define TYPE Word16
#define NAME "Word16"
#define WIDTH 16
#define WIDEN fromWord16
#define NARROW toWord16
#include "Sized/Instances.h"

fromWord32 :: Word32 -> Word
fromWord32 (W32# n) = W# n

toWord32 :: Word -> Word32
toWord32 (W# n) = W32# (narrow32Word# n)

#define TYPE Word32
#define NAME "Word32"
#define WIDTH 32
#define WIDEN fromWord32
#define NARROW toWord32
#include "Sized/Instances.h"

fromWord64 :: Word64 -> Word
fromWord64 (W64# n) = W# n

toWord64 :: Word -> Word64
toWord64 (W# n) = W64# n

#define TYPE Word64
#define NAME "Word64"
#define WIDTH 64
#define WIDEN fromWord64
#define NARROW toWord64
#include "Sized/Instances.h"

byteSwap16 :: Word16 -> Word16
byteSwap16 = atTop 16 byteSwap64

byteSwap32 :: Word32 -> Word32
byteSwap32 = atTop 32 byteSwap64

byteSwap64 :: Word64 -> Word64
byteSwap64 (W64# n) = W64# (byteSwap# n)

bitReverse8 :: Word8 -> Word8
bitReverse8 = atTop 8 bitReverse64

bitReverse16 :: Word16 -> Word16
bitReverse16 = atTop 16 bitReverse64

bitReverse32 :: Word32 -> Word32
bitReverse32 = atTop 32 bitReverse64

bitReverse64 :: Word64 -> Word64
bitReverse64 = swap 1 0x5555555555555555 . swap 2 0x3333333333333333 . swap 4 0x0F0F0F0F0F0F0F0F . byteSwap64
  where
    swap distance mask n = unsafeShiftL (n .&. mask) distance .|. unsafeShiftR n distance .&. mask

-- | Applies a reversal of 64 bits to a narrower word.
atTop :: Integral a => Int -> (Word64 -> Word64) -> a -> a
atTop width reversal n = fromIntegral (reversal (unsafeShiftL (fromIntegral n) (64 - width)))
