-- | Numbers with a fixed count of decimal places, and division with a remainder for any real type.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import GHC.Num (eagerly)
import GHC.Read (readsSigned)
import GHC.Read.Scan (numberToRational, scanNumber)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let q = div' n d in (q, n - fromIntegral q * d)

-- | A count of the smallest steps.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord, Enum)

class HasResolution a where
  -- | The number of steps in one.
  resolution :: p a -> Integer

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  x@(MkFixed a) * MkFixed b = MkFixed (a * b `div` resolution x)
  negate (MkFixed a) = MkFixed (negate a)
  abs (MkFixed a) = MkFixed (abs a)
  signum (MkFixed a) = fromInteger (signum a)
  fromInteger n = let x = MkFixed (n * resolution x) in x
  eagerly = seq

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed a) = fromInteger a / fromInteger (resolution x)

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed a) / MkFixed b = MkFixed (a * resolution x `div` b)
  fromRational r = MkFixed (floor (r * fromInteger (resolution (0 :: Fixed a))))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (fromInteger whole, x - fromInteger whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec = readsSigned (\input ->
    [(fromRational (numberToRational number), drop n input) | Just (number, n) <- [scanNumber input]])

-- | Takes whether to leave off zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim x@(MkFixed a) = ['-' | a < 0] ++ show whole ++ ['.' | not (null decimals)] ++ decimals
  where
    steps = resolution x
    (whole, part) = abs a `divMod` steps
    places = length (takeWhile (< steps) (iterate (* 10) 1))
    digits = drop 1 (show (10 ^ places + (part * 10 ^ places + steps - 1) `div` steps))
    decimals = if trim then dropWhileEnd (== '0') digits else digits

data E0
type Uni = Fixed E0

instance HasResolution E0 where
  resolution _ = 1

data E1
type Deci = Fixed E1

instance HasResolution E1 where
  resolution _ = 10

data E2
type Centi = Fixed E2

instance HasResolution E2 where
  resolution _ = 100

data E3
type Milli = Fixed E3

instance HasResolution E3 where
  resolution _ = 1000

data E6
type Micro = Fixed E6

instance HasResolution E6 where
  resolution _ = 1000000

data E9
type Nano = Fixed E9

instance HasResolution E9 where
  resolution _ = 1000000000

data E12
type Pico = Fixed E12

instance HasResolution E12 where
  resolution _ = 1000000000000
