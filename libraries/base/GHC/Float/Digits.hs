{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | Exact conversions between floating-point numbers, ratios and digits, for any 'RealFloat'.
module GHC.Float.Digits
  ( fromRat, floatToDigits, roundTo
  , FFFormat (..), formatRealFloat, formatRealFloatAlt, showFloat, showSignedFloat
  ) where

import GHC.Base
import GHC.Float.Class
import GHC.IO.Text (replyStatus, replyText)
import GHC.List
import GHC.Num
import GHC.Num.Integer
import GHC.Real
import GHC.Show

-- | The digits as code points from zero, with the power of ten as the status.
foreign import prim "hsc_shortest_digits" shortestDigits# :: Int# -> Int# -> Int# -> ByteArray#

-- | The nearest number, and the even one at a tie. The denominator may be zero.
fromRat :: RealFloat a => Rational -> a
fromRat (n :% d) = result
  where
    result
      | d == 0 = fromInteger (signum n) / 0
      | n == 0 = 0
      | n < 0 = negate (magnitude (negate n))
      | otherwise = magnitude n
    magnitude top = case floatRange result of
      (low, _) -> case roundedQuotient (floatRadix result) (floatDigits result) low top d of
        (m, e) -> encodeFloat m e

-- | A significand of the given number of digits, or fewer if it is denormal, and its exponent.
roundedQuotient :: Integer -> Int -> Int -> Integer -> Integer -> (Integer, Int)
roundedQuotient radix digits low n d = from (max (low - digits) (size n - size d - digits))
  where
    size x = if radix == 2 then fromIntegral (integerLog2 x) else length (takeWhile (<= x) (iterate (* radix) 1))
    from e
      | q >= raise 1 digits = from (e + 1)
      | 2 * r > bottom || 2 * r == bottom && odd q = (q + 1, e)
      | otherwise = (q, e)
      where
        bottom = raise d (max 0 e)
        (q, r) = raise n (max 0 (negate e)) `quotRem` bottom
    raise :: Integer -> Int -> Integer
    raise x power = if radix == 2 then integerShiftL x (fromIntegral power) else x * radix ^ power
{-# NOINLINE roundedQuotient #-}

-- | The fewest digits that identify a number that is not negative, and the power @e@ such that it is
-- @0.digits * base ^ e@.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && radix == 2 && floatDigits x <= 53 && high <= 1024 && low >= -1021 =
      decimalDigits (fromInteger m) e closerBelow
  | otherwise = digitsInBase base (toRational radix ^^ e) m (if closerBelow then radix else 1)
  where
    radix = floatRadix x
    (low, high) = floatRange x
    lowest = low - floatDigits x
    (m, e) = case decodeFloat x of
      (normal, power)
        | power < lowest -> (abs normal `quot` radix ^ (lowest - power), lowest)
        | otherwise -> (abs normal, power)
    closerBelow = e > lowest && m == radix ^ (floatDigits x - 1)

decimalDigits :: Int -> Int -> Bool -> ([Int], Int)
decimalDigits (I# m) (I# e) closerBelow = case shortestDigits# m e (if closerBelow then 1# else 0#) of
  reply -> (map ord (replyText reply), I# (replyStatus reply))

-- | Steele and White's free-format algorithm, for @m * unit@. The next number is one unit above, and
-- the one before is @unit / closer@ below.
digitsInBase :: Integer -> Rational -> Integer -> Integer -> ([Int], Int)
digitsInBase base unit m closer = (generate (value / scale) (below / scale) (above / scale), power)
  where
    b = toRational base
    value = toRational m * unit
    above = unit / 2
    below = above / toRational closer
    (power, scale) = settle 0 1
    settle k s
      | value + above > s = settle (k + 1) (s * b)
      | value + above <= s / b = settle (k - 1) (s / b)
      | otherwise = (k, s)
    generate rest under over = case properFraction (rest * b) of
      (digit, r) -> case (r < under * b, r + over * b > 1) of
        (False, False) -> digit : generate r (under * b) (over * b)
        (True, False) -> [digit]
        (False, True) -> [digit + 1]
        (True, True) -> [if 2 * r < 1 then digit else digit + 1]

-- | Rounds digits in an even base to a count, with ties to even. The first result is 1 if that carried
-- into a new leading digit, and otherwise 0.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = case foldr add (if roundsUp then 1 else 0, []) kept of
  (0, rounded) -> (0, rounded)
  (_, rounded) -> (1, 1 : rounded)
  where
    kept = take count (digits ++ repeat 0)
    roundsUp = case drop count digits of
      next : later -> 2 * next > base || 2 * next == base && (any (/= 0) later || odd (last (0 : kept)))
      [] -> False
    add :: Int -> (Int, [Int]) -> (Int, [Int])
    add digit (carry, done) = if digit + carry == base then (1, 0 : done) else (0, digit + carry : done)

data FFFormat = FFExponent | FFFixed | FFGeneric

-- | Takes the number of decimals, if it is not to be the fewest that identify the number.
formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format decimals = formatRealFloatAlt format decimals False

-- | The flag keeps the point of a fixed number that has no decimals.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format decimals keepPoint x
  | isNaN x = "NaN"
  | x < 0 || isNegativeZero x = '-' : magnitude (negate x)
  | otherwise = magnitude x
  where
    magnitude y
      | isInfinite y = "Infinity"
      | otherwise = layOut format (fmap (max 0) decimals) keepPoint (floatToDigits 10 y)

layOut :: FFFormat -> Maybe Int -> Bool -> ([Int], Int) -> String
layOut FFGeneric decimals keepPoint number@(_, e) =
  layOut (if e < 0 || e > 7 then FFExponent else FFFixed) decimals keepPoint number
layOut FFExponent decimals _ (digits, e) = case decimals of
  Nothing -> scientific (take (max 2 (length digits)) (digits ++ [0])) power
  Just count -> case roundTo 10 (count + 1) digits of
    (carry, rounded) -> scientific (take (count + 1) rounded) (power + carry)
  where
    power = if digits == [0] then 0 else e - 1
    scientific shown p = withPoint False 1 shown ++ 'e' : show p
layOut FFFixed decimals keepPoint (digits, e) = case decimals of
  Nothing -> withPoint True whole (take (max (whole + 1) (length padded)) (padded ++ repeat 0))
  Just count -> case roundTo 10 (whole + count) padded of
    (carry, rounded) -> withPoint keepPoint (whole + carry) rounded
  where
    whole = max 1 e
    padded = replicate (1 - e) 0 ++ digits

withPoint :: Bool -> Int -> [Int] -> String
withPoint keepPoint place digits = case splitAt place (map intToDigit digits) of
  (whole, []) | not keepPoint -> whole
  (whole, fraction) -> whole ++ '.' : fraction

showFloat :: RealFloat a => a -> ShowS
showFloat x = showString (formatRealFloat FFGeneric Nothing x)

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat showMagnitude precedence x
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x
