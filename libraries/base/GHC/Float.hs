{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude #-}

-- | The instances of 'Double' and 'Float'.
module GHC.Float
  ( Floating (..), RealFloat (..), Double (..), Float (..), Double#, Float#
  , float2Double, double2Float, int2Double, int2Float, word2Double, word2Float, double2Int, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  , rationalToDouble, rationalToFloat, fromRat
  , FFFormat (..), showFloat, showSignedFloat, formatRealFloat, formatRealFloatAlt, floatToDigits, roundTo
  ) where

import GHC.Base
import GHC.Enum
import GHC.Float.Class
import GHC.Float.Digits
import GHC.IO.Text (prependReply)
import GHC.Num
import GHC.Num.Integer
import GHC.Real
import GHC.Show
import GHC.Sized

foreign import prim "hsc_show_double" showDouble# :: Double# -> Int# -> ByteArray#
foreign import prim "hsc_show_float" showFloat# :: Float# -> Int# -> ByteArray#

-- * Conversions

float2Double :: Float -> Double
float2Double (F# x) = D# (float2Double# x)

double2Float :: Double -> Float
double2Float (D# x) = F# (double2Float# x)

int2Double :: Int -> Double
int2Double (I# n) = D# (int2Double# n)

int2Float :: Int -> Float
int2Float (I# n) = F# (int2Float# n)

word2Double :: Word -> Double
word2Double (W# n) = D# (word2Double# n)

word2Float :: Word -> Float
word2Float (W# n) = F# (word2Float# n)

double2Int :: Double -> Int
double2Int (D# x) = I# (double2Int# x)

float2Int :: Float -> Int
float2Int (F# x) = I# (float2Int# x)

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 (D# x) = W64# (castDoubleToWord# x)

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble (W64# bits) = D# (castWordToDouble# bits)

castFloatToWord32 :: Float -> Word32
castFloatToWord32 (F# x) = W32# (castFloatToWord# x)

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat (W32# bits) = F# (castWordToFloat# bits)

-- | The nearest to a quotient. One division rounds correctly if both operands are exact, and the
-- optimiser folds it, so that an overloaded literal costs nothing.
rationalToDouble :: Integer -> Integer -> Double
rationalToDouble (IS n) (IS d) | fitsBits 53# n && fitsBits 53# d = D# (int2Double# n /## int2Double# d)
rationalToDouble n d = nearestDouble n d
{-# INLINE rationalToDouble #-}

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat (IS n) (IS d) | fitsBits 24# n && fitsBits 24# d = F# (divideFloat# (int2Float# n) (int2Float# d))
rationalToFloat n d = nearestFloat n d
{-# INLINE rationalToFloat #-}

fitsBits :: Int# -> Int# -> Bool
fitsBits bits n = isTrue# (leWord# (int2Word# (uncheckedIShiftRA# n bits +# 1#)) 1##)
{-# INLINE fitsBits #-}

nearestDouble :: Integer -> Integer -> Double
nearestDouble n d = fromRat (n :% d)
{-# NOINLINE nearestDouble #-}

nearestFloat :: Integer -> Integer -> Float
nearestFloat n d = fromRat (n :% d)
{-# NOINLINE nearestFloat #-}

-- | Splits the bits of an IEEE number, given the widths of its fraction and its exponent. The
-- significand of a denormal number is shifted up to the full width.
decodeBits :: Int# -> Int# -> Int# -> (Integer, Int)
decodeBits fractionWidth exponentWidth bits = case field fractionWidth exponentWidth of
  0# -> case fraction of
    0# -> (IS 0#, I# 0#)
    _ -> case word2Int# (clz# (int2Word# fraction)) +# fractionWidth -# 63# of
      gap -> signed (uncheckedIShiftL# fraction gap) (1# -# gap)
  biased -> signed (fraction +# uncheckedIShiftL# 1# fractionWidth) biased
  where
    field :: Int# -> Int# -> Int#
    field start width = andI# (uncheckedIShiftRL# bits start) (uncheckedIShiftL# 1# width -# 1#)
    !fraction = andI# bits (uncheckedIShiftL# 1# fractionWidth -# 1#)
    signed :: Int# -> Int# -> (Integer, Int)
    signed magnitude biased =
      ( IS (magnitude *# (1# -# 2# *# field (fractionWidth +# exponentWidth) 1#))
      , I# (biased +# 1# -# uncheckedIShiftL# 1# (exponentWidth -# 1#) -# fractionWidth)
      )
{-# INLINE decodeBits #-}

exactRational :: (Integer, Int) -> Rational
exactRational (m, I# e)
  | isTrue# (e >=# 0#) = integerShiftL# m (int2Word# e) :% IS 1#
  | otherwise = case min (I# (negateInt# e)) (I# (word2Int# (ctz# (integerToWord# m)))) of
      I# common -> integerShiftR# m (int2Word# common) :% integerBit# (int2Word# (negateInt# e -# common))
{-# NOINLINE exactRational #-}

-- | Converts a whole number. What does not fit an 'Int' has no fraction to round, and takes a detour.
wholeNumber :: (RealFloat a, Integral b) => (Double# -> Int# -> Int#) -> a -> Double -> b
wholeNumber adjust original (D# x) = case double2Int# x of
  truncated
    | I# truncated == minInt -> fromInteger (hugeNumber (decodeFloat original))
    | otherwise -> fromInteger (IS (adjust x truncated))
{-# INLINE wholeNumber #-}

hugeNumber :: (Integer, Int) -> Integer
hugeNumber (m, I# e) = integerShiftL# m (int2Word# e)

towardsZero, down, up, nearest :: Double# -> Int# -> Int#
towardsZero _ n = n
down x n = n -# (x <## int2Double# n)
up x n = n +# (x >## int2Double# n)
nearest x _ = double2Int# (rintDouble# x)

fractionalPart :: Double -> Double
fractionalPart x
  | double2Int x == minInt || x == zero = zero
  | otherwise = x - int2Double (double2Int x)
  where
    zero = D# 0.0##

-- * Double

instance Num Double where
  D# x + D# y = D# (x +## y)
  D# x - D# y = D# (x -## y)
  D# x * D# y = D# (x *## y)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (fabsDouble# x)
  signum = signOf
  fromInteger n = D# (integerToDouble# n)
  wordConversion = Just word2Double
  eagerly = seq

-- | Zeros and NaN are their own signs.
signOf :: (Num a, Ord a) => a -> a
signOf x
  | x > 0 = 1
  | x < 0 = -1
  | otherwise = x

instance Real Double where
  toRational x = exactRational (decodeFloat x)
  exactDouble = Just

instance Fractional Double where
  D# x / D# y = D# (x /## y)
  recip (D# x) = D# (1.0## /## x)
  fromRational (n :% d) = rationalToDouble n d
  doubleConversion = Just id

instance RealFrac Double where
  properFraction x = let !fraction = fractionalPart x in (truncate x, fraction)
  truncate x = wholeNumber towardsZero x x
  floor x = wholeNumber down x x
  ceiling x = wholeNumber up x x
  round x = wholeNumber nearest x x

instance Floating Double where
  pi = D# 3.141592653589793##
  D# x ** D# y = D# (x **## y)
  exp (D# x) = D# (expDouble# x)
  log (D# x) = D# (logDouble# x)
  sqrt (D# x) = D# (sqrtDouble# x)
  sin (D# x) = D# (sinDouble# x)
  cos (D# x) = D# (cosDouble# x)
  tan (D# x) = D# (tanDouble# x)
  asin (D# x) = D# (asinDouble# x)
  acos (D# x) = D# (acosDouble# x)
  atan (D# x) = D# (atanDouble# x)
  sinh (D# x) = D# (sinhDouble# x)
  cosh (D# x) = D# (coshDouble# x)
  tanh (D# x) = D# (tanhDouble# x)
  asinh (D# x) = D# (asinhDouble# x)
  acosh (D# x) = D# (acoshDouble# x)
  atanh (D# x) = D# (atanhDouble# x)
  log1p (D# x) = D# (log1pDouble# x)
  expm1 (D# x) = D# (expm1Double# x)
  log1pexp = accurateLog1pexp
  log1mexp = accurateLog1mexp

accurateLog1pexp, accurateLog1mexp :: (Floating a, Ord a) => a -> a
accurateLog1pexp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
accurateLog1mexp x
  | x > negate (log 2) = log (negate (expm1 x))
  | otherwise = log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat (D# x) = decodeBits 52# 11# (word2Int# (castDoubleToWord# x))
  encodeFloat m (I# e) = D# (integerEncodeDouble# m e)
  isNaN x = x /= x
  isInfinite x = abs x > D# 1.7976931348623157e308##
  isDenormalized x = x /= 0 && abs x < D# 2.2250738585072014e-308##
  isNegativeZero x = x == 0 && recip x < 0
  isIEEE _ = True

instance Show Double where
  showsPrec (I# precedence) (D# x) rest = prependReply (showDouble# x precedence) rest

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = int2Double
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

-- * Float

instance Num Float where
  F# x + F# y = F# (plusFloat# x y)
  F# x - F# y = F# (minusFloat# x y)
  F# x * F# y = F# (timesFloat# x y)
  negate (F# x) = F# (negateFloat# x)
  abs (F# x) = F# (fabsFloat# x)
  signum = signOf
  fromInteger n = F# (integerToFloat# n)
  wordConversion = Just word2Float
  eagerly = seq

instance Real Float where
  toRational x = exactRational (decodeFloat x)
  exactDouble x = Just (float2Double x)

instance Fractional Float where
  F# x / F# y = F# (divideFloat# x y)
  recip (F# x) = F# (divideFloat# 1.0# x)
  fromRational (n :% d) = rationalToFloat n d
  doubleConversion = Just double2Float

instance RealFrac Float where
  properFraction x = let !fraction = double2Float (fractionalPart (float2Double x)) in (truncate x, fraction)
  truncate x = wholeNumber towardsZero x (float2Double x)
  floor x = wholeNumber down x (float2Double x)
  ceiling x = wholeNumber up x (float2Double x)
  round x = wholeNumber nearest x (float2Double x)

instance Floating Float where
  pi = F# 3.1415927#
  F# x ** F# y = F# (powerFloat# x y)
  exp (F# x) = F# (expFloat# x)
  log (F# x) = F# (logFloat# x)
  sqrt (F# x) = F# (sqrtFloat# x)
  sin (F# x) = F# (sinFloat# x)
  cos (F# x) = F# (cosFloat# x)
  tan (F# x) = F# (tanFloat# x)
  asin (F# x) = F# (asinFloat# x)
  acos (F# x) = F# (acosFloat# x)
  atan (F# x) = F# (atanFloat# x)
  sinh (F# x) = F# (sinhFloat# x)
  cosh (F# x) = F# (coshFloat# x)
  tanh (F# x) = F# (tanhFloat# x)
  asinh (F# x) = F# (asinhFloat# x)
  acosh (F# x) = F# (acoshFloat# x)
  atanh (F# x) = F# (atanhFloat# x)
  log1p (F# x) = F# (log1pFloat# x)
  expm1 (F# x) = F# (expm1Float# x)
  log1pexp = accurateLog1pexp
  log1mexp = accurateLog1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (F# x) = decodeBits 23# 8# (word2Int# (castFloatToWord# x))
  encodeFloat m e = double2Float (encodeFloat m e)
  isNaN x = x /= x
  isInfinite x = isInfinite (float2Double x)
  isDenormalized x = x /= 0 && abs x < F# 1.17549435e-38#
  isNegativeZero x = isNegativeZero (float2Double x)
  isIEEE _ = True

instance Show Float where
  showsPrec (I# precedence) (F# x) rest = prependReply (showFloat# x precedence) rest

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = int2Float
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo
