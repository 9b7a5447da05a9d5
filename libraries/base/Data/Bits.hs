{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | Bitwise operations on signed and unsigned integers.
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

import GHC.Base
import GHC.Num
import GHC.Num.Integer
import GHC.Real

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  popCount :: a -> Int

  shift x count = if count < 0 then shiftR x (negate count) else shiftL x count
  rotate x count = if count < 0 then rotateR x (negate count) else rotateL x count
  zeroBits = clearBit (bit 0) 0
  setBit x i = x .|. bit i
  clearBit x i = x .&. complement (bit i)
  complementBit x i = x `xor` bit i
  bitSize x = case bitSizeMaybe x of
    Just size -> size
    Nothing -> errorWithoutStackTrace "bitSize is undefined"
  shiftL x count = shift x count
  shiftR x count = shift x (negate count)
  unsafeShiftL x count = shiftL x count
  unsafeShiftR x count = shiftR x count
  rotateL x count = rotate x count
  rotateR x count = rotate x (negate count)
  {-# MINIMAL (.&.), (.|.), xor, complement, (shift | (shiftL, shiftR)), (rotate | (rotateL, rotateR)),
              bitSizeMaybe, isSigned, testBit, bit, popCount #-}

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = zerosFrom x (finiteBitSize x - 1) (-1)
  countTrailingZeros x = zerosFrom x 0 1
  {-# MINIMAL finiteBitSize #-}

zerosFrom :: FiniteBits b => b -> Int -> Int -> Int
zerosFrom x start step = until (\count -> count == finiteBitSize x || testBit x (start + step * count)) (+ 1) 0

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault i = shiftL 1 i

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x i = x .&. bit i /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = count 0
  where
    count ones x = if x == 0 then ones else (count $! ones + 1) (x .&. (x - 1))

-- | The same number, if the other type can hold it.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned converted) = Nothing
  | toInteger converted == toInteger x = Just converted
  | otherwise = Nothing
  where
    converted = fromIntegral x

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x count = x && count == 0
  rotate x _ = x
  bit i = i == 0
  testBit x i = x && i == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount x = if x then 1 else 0

instance FiniteBits Bool where
  finiteBitSize _ = 1

-- | Chooses between a shift that the machine can do and one of the whole width or more.
byCount :: Int -> a -> a -> a
byCount count@(I# raw) within beyond
  | isTrue# (ltWord# (int2Word# raw) 64##) = within
  | count < 0 = overflowError
  | otherwise = beyond
{-# INLINE byCount #-}

asWord :: Int -> Word
asWord (I# x) = W# (int2Word# x)

asInt :: Word -> Int
asInt (W# x) = I# (word2Int# x)

instance Bits Int where
  I# x .&. I# y = I# (andI# x y)
  I# x .|. I# y = I# (orI# x y)
  xor (I# x) (I# y) = I# (xorI# x y)
  complement (I# x) = I# (notI# x)
  shift x count = if count >= 0 then shiftL x count else shiftR x (negate (max (-64) count))
  shiftL x count = x `seq` byCount count (unsafeShiftL x count) 0
  shiftR x count = byCount count (unsafeShiftR x count) (unsafeShiftR x 63)
  unsafeShiftL (I# x) (I# count) = I# (uncheckedIShiftL# x count)
  unsafeShiftR (I# x) (I# count) = I# (uncheckedIShiftRA# x count)
  rotate x count = asInt (rotate (asWord x) count)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount x = popCount (asWord x)

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros x = countLeadingZeros (asWord x)
  countTrailingZeros x = countTrailingZeros (asWord x)

instance Bits Word where
  W# x .&. W# y = W# (and# x y)
  W# x .|. W# y = W# (or# x y)
  xor (W# x) (W# y) = W# (xor# x y)
  complement (W# x) = W# (not# x)
  shift x count = if count >= 0 then shiftL x count else shiftR x (negate (max (-64) count))
  shiftL x count = x `seq` byCount count (unsafeShiftL x count) 0
  shiftR x count = x `seq` byCount count (unsafeShiftR x count) 0
  unsafeShiftL (W# x) (I# count) = W# (uncheckedShiftL# x count)
  unsafeShiftR (W# x) (I# count) = W# (uncheckedShiftRL# x count)
  rotate x count = unsafeShiftL x (count .&. 63) .|. unsafeShiftR x (negate count .&. 63)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  popCount (W# x) = asInt (W# (popCnt# x))

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (W# x) = asInt (W# (clz# x))
  countTrailingZeros (W# x) = asInt (W# (ctz# x))

instance Bits Integer where
  (.&.) = integerAnd
  (.|.) = integerOr
  xor = integerXor
  complement = integerComplement
  shift x count = if count >= 0 then integerShiftL x (asWord count) else integerShiftR x (asWord (negate count))
  rotate = shift
  zeroBits = 0
  bit i = if i < 0 then overflowError else integerBit (asWord i)
  testBit x i = integerTestBit x (asWord i)
  shiftL x count = if count < 0 then overflowError else integerShiftL x (asWord count)
  shiftR x count = if count < 0 then overflowError else integerShiftR x (asWord count)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount x = I# (integerPopCount# x)
