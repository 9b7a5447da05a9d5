-- | Unbounded numbers that are never negative. A result below zero raises @Underflow@.
module Numeric.Natural (Natural) where

import Data.Bits
import GHC.Ix
import GHC.Num (eagerly)
import GHC.Real (Integral (..), underflowError)

newtype Natural = Natural Integer
  deriving (Eq, Ord)

instance Show Natural where
  showsPrec precedence (Natural n) = showsPrec precedence n

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = fromInteger (a - b)
  Natural a * Natural b = Natural (a * b)
  abs = id
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then underflowError else Natural n
  eagerly = seq

instance Real Natural where
  toRational (Natural n) = toRational n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else fromIntegral n
  fromEnum = fromIntegral
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if b >= a then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural z) = map Natural [a .. z]
  enumFromThenTo (Natural a) (Natural b) (Natural z) = map Natural [a, b .. z]

instance Integral Natural where
  quot (Natural a) (Natural b) = Natural (quot a b)
  rem (Natural a) (Natural b) = Natural (rem a b)
  quotRem (Natural a) (Natural b) = case quotRem a b of (q, r) -> (Natural q, Natural r)
  div = quot
  mod = rem
  divMod = quotRem
  toInteger (Natural n) = n
  greatestCommonDivisor (Natural a) (Natural b) = Natural (gcd a b)

instance Ix Natural where
  range (low, high) = [low .. high]
  index bounds n = if inRange bounds n then unsafeIndex bounds n else indexError bounds n "Natural"
  unsafeIndex (low, _) n = fromIntegral n - fromIntegral low
  inRange (low, high) n = low <= n && n <= high

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  xor (Natural a) (Natural b) = Natural (xor a b)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural n) = Natural . shift n
  shiftL (Natural n) = Natural . shiftL n
  shiftR (Natural n) = Natural . shiftR n
  rotate = shift
  zeroBits = 0
  bit = Natural . bit
  clearBit (Natural n) = Natural . clearBit n
  testBit (Natural n) = testBit n
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  popCount (Natural n) = popCount n
