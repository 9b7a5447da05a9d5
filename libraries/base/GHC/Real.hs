{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude #-}

-- | The classes from 'Real' to 'RealFrac', integer division, and ratios.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..)
  , Ratio (..), Rational, (%), numerator, denominator, reduce, infinity, notANumber, ratioPrec, ratioPrec1
  , fromIntegral, realToFrac, even, odd, (^), (^^), powerByLiteral, gcd, lcm, showSigned
  , numericEnumFrom, numericEnumFromThen, numericEnumFromTo, numericEnumFromThenTo
  , integralEnumFrom, integralEnumFromThen, integralEnumFromTo, integralEnumFromThenTo
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  ) where

import GHC.Base
import GHC.Enum
import GHC.List
import GHC.Num
import GHC.Num.Integer
import GHC.Show

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

-- Note [Quick paths]
--
-- There are no rewrite rules. Where one type has a quicker way, the class has an extra method, which the
-- Prelude does not export. Dictionaries are specialised, so the choice costs nothing at run time.

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

  -- | The same number as a 'Double', for the floating-point types. See Note [Quick paths].
  exactDouble :: a -> Maybe Double
  exactDouble _ = Nothing

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = case quotRem n d of (q, _) -> q
  rem n d = case quotRem n d of (_, r) -> r
  div n d = case divMod n d of (q, _) -> q
  mod n d = case divMod n d of (_, r) -> r
  divMod n d = case quotRem n d of
    (q, r) | signum r == negate (signum d) -> (q - 1, r + d)
    truncated -> truncated

  -- | What 'gcd' does. See Note [Quick paths].
  greatestCommonDivisor :: a -> a -> a
  -- The outer `abs` is for `minBound`, which the inner ones leave negative.
  greatestCommonDivisor x y = abs (euclid (abs x) (abs y))
    where
      euclid a b = if b == 0 then a else euclid b (a `rem` b)

  -- | The low 64 bits, in two's complement. See Note [Quick paths].
  lowWord :: a -> Word
  lowWord x = integerToWord (toInteger x)

  -- | The same number, if the type is 'Word'. See Note [Quick paths].
  exactWord :: a -> Maybe Word
  exactWord _ = Nothing
  {-# MINIMAL quotRem, toInteger #-}

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  recip x = 1 / x
  x / y = x * recip y

  -- | The direct conversion from 'Double', for the floating-point types. See Note [Quick paths].
  doubleConversion :: Maybe (Double -> a)
  doubleConversion = Nothing
  {-# MINIMAL fromRational, (recip | (/)) #-}

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = case properFraction x of (n, _) -> n
  round x = case properFraction x of
    (n, r) ->
      let away = if r < 0 then n - 1 else n + 1
      in case compare (abs r) 0.5 of
           LT -> n
           EQ -> if even n then n else away
           GT -> away
  ceiling x = case properFraction x of (n, r) -> if r > 0 then n + 1 else n
  floor x = case properFraction x of (n, r) -> if r < 0 then n - 1 else n

-- * Functions

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral x = case fromLowBits of
  Just convert -> convert (lowWord x)
  Nothing
    | Just convert <- wordConversion, Just w <- exactWord x -> convert w
    | otherwise -> fromInteger (toInteger x)
{-# INLINE fromIntegral #-}

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = case doubleConversion of
  Just convert | Just d <- exactDouble x -> convert d
  _ -> fromRational (toRational x)

even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = not (even n)

-- | Repeated squaring, from the lowest bit up. The order of the products decides how they round.
(^) :: (Num a, Integral b) => a -> b -> a
base ^ exponent
  | exponent < 0 = errorWithoutStackTrace "Negative exponent"
  | exponent == 0 = 1
  | otherwise = toLowestBit base exponent
  where
    toLowestBit x n = x `eagerly` if even n then toLowestBit (x * x) (n `quot` 2) else higherBits x (n `quot` 2) x
    higherBits x n result = x `eagerly` (result `eagerly` step)
      where
        square = x * x
        step
          | n == 0 = result
          | even n = higherBits square (n `quot` 2) result
          | otherwise = higherBits square (n `quot` 2) (square * result)

-- | What '^' becomes when its exponent is a literal. GHC's optimiser writes these powers as products from the
-- left, and from the fourth on they round differently from repeated squaring.
powerByLiteral :: (Num a, Integral b) => a -> b -> a
powerByLiteral x n
  | n == 2 = x * x
  | n == 3 = x * x * x
  | n == 4 = x * x * x * x
  | n == 5 = x * x * x * x * x
  | otherwise = x ^ n
{-# INLINE powerByLiteral #-}

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

gcd, lcm :: Integral a => a -> a -> a
gcd = greatestCommonDivisor
lcm x y
  | y == 0 || x == 0 = 0
  | otherwise = abs ((x `quot` gcd x y) * y)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showMagnitude precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

-- * Enumerations

-- | Each element is computed from the first, so that rounding errors do not add up.
numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom first = build (\cons _ ->
  let go !k = let !x = first + k in cons x (go (k + 1))
  in go 0)

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen first second = build (\cons _ ->
  let step = second - first
      go !k = let !x = first + k * step in cons x (go (k + 1))
  in go 0)

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo first limit = takeWhile (<= end) (numericEnumFrom first)
  where
    end = limit + 1 / 2

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo first second limit = takeWhile within (numericEnumFromThen first second)
  where
    end = limit + (second - first) / 2
    within x = if second >= first then x <= end else x >= end

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom x = integralEnumFromTo x maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen x y = integralEnumFromThenTo x y (if y >= x then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo x z = map fromInteger (enumFromTo (toInteger x) (toInteger z))

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo x y z = map fromInteger (enumFromThenTo (toInteger x) (toInteger y) (toInteger z))

-- * Whole numbers

instance Real Int where
  toRational x = toInteger x :% 1

instance Integral Int where
  quot !x y = byDivisor y (negated x) (quotInt x y)
  rem !x y = byDivisor y 0 (remInt x y)
  div !x y = byDivisor y (negated x) (divInt x y)
  mod !x y = byDivisor y 0 (modInt x y)
  quotRem !x y = byDivisor y (negated x, 0) (withRemainder x y (quotInt x y))
  divMod !x y = byDivisor y (negated x, 0) (withRemainder x y (divInt x y))
  toInteger (I# i) = IS i
  {-# INLINE quot #-}
  {-# INLINE rem #-}
  {-# INLINE div #-}
  {-# INLINE mod #-}

-- | Chooses the result for a divisor of -1, which the machine's division can trap on, or for any other.
byDivisor :: Int -> a -> a -> a
byDivisor divisor@(I# y) minusOne other
  | isTrue# (gtWord# (int2Word# (y +# 1#)) 1##) = other
  | divisor == 0 = divZeroError
  | otherwise = minusOne
{-# INLINE byDivisor #-}

negated :: Int -> Int
negated x = if x == minInt then overflowError else negate x

withRemainder :: Int -> Int -> Int -> (Int, Int)
withRemainder x y !q = let !r = x - q * y in (q, r)
{-# INLINE withRemainder #-}

instance Real Word where
  toRational x = toInteger x :% 1

instance Integral Word where
  quot (W# x) divisor@(W# y) = if divisor == 0 then divZeroError else W# (quotWord# x y)
  rem (W# x) divisor@(W# y) = if divisor == 0 then divZeroError else W# (remWord# x y)
  div = quot
  mod = rem
  quotRem x y = let { !q = quot x y; !r = x - q * y } in (q, r)
  divMod = quotRem
  toInteger = integerFromWord
  lowWord x = x
  exactWord = Just

instance Real Integer where
  toRational x = x :% 1

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem = integerQuotRem
  divMod = integerDivMod
  toInteger x = x
  greatestCommonDivisor = integerGcd

-- * Ratios

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a
  deriving Eq

type Rational = Ratio Integer

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

(%) :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)

-- | Cancels common factors. The denominator is not negative.
reduce :: Integral a => a -> a -> Ratio a
reduce n d
  | d == 0 = ratioZeroDenominatorError
  | otherwise = let !common = gcd n d in (n `quot` common) :% (d `quot` common)

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  eagerlyOrdered = seq
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduce (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1
  eagerly = seq

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = ratioZeroDenominatorError
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) =
    showParen (precedence > ratioPrec) (showsPrec ratioPrec1 n . showString " % " . showsPrec ratioPrec1 d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = truncate x
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo
