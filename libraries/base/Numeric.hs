-- | Showing and reading numbers.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits
  , fromRat, Floating (..)
  ) where

import GHC.Float
import GHC.Read (lexDigits)
import GHC.Real (showSigned)
import GHC.Show (intToDigit)
import Text.ParserCombinators.ReadP (readP_to_S)
import qualified Text.Read.Lex as Lex

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = refuse ("unsupported base " ++ show base)
  | number < 0 = refuse ("negative number " ++ show number)
  | otherwise = prependDigits base digit number
  where
    refuse what = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to " ++ what)

prependDigits :: Integral a => a -> (Int -> Char) -> a -> ShowS
prependDigits base digit number rest = case number `quotRem` base of
  (higher, low) ->
    let c = digit (fromIntegral low)
     in c `seq` if higher == 0 then c : rest else prependDigits base digit higher (c : rest)

showInt :: Integral a => a -> ShowS
showInt number
  | number < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = prependDigits 10 intToDigit number

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat decimals = showString . formatRealFloat FFExponent decimals
showFFloat decimals = showString . formatRealFloat FFFixed decimals
showGFloat decimals = showString . formatRealFloat FFGeneric decimals
showFFloatAlt decimals = showString . formatRealFloatAlt FFFixed decimals True
showGFloatAlt decimals = showString . formatRealFloatAlt FFGeneric decimals True

-- | Like C's @%a@.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (power - 1)
  where
    (bits, power) = floatToDigits 2 x
    fraction = if all (== 0) (drop 1 bits) then "" else '.' : nibbles (drop 1 bits)
    nibbles [] = []
    nibbles rest = intToDigit (sum (zipWith (*) [8, 4, 2, 1] rest)) : nibbles (drop 4 rest)

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isDigit value = readP_to_S (Lex.readIntP base isDigit value)

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readP_to_S Lex.readDecP
readOct = readP_to_S Lex.readOctP
readHex = readP_to_S Lex.readHexP

readFloat :: RealFrac a => ReadS a
readFloat text =
  [(fromRational (Lex.numberToRational number), rest) | (Lex.Number number, rest) <- readP_to_S Lex.lex text]

readSigned :: Real a => ReadS a -> ReadS a
readSigned readMagnitude = readParen False (\text -> unsigned text ++ negative text)
  where
    unsigned text = [(n, rest) | (token, rest) <- lex text, (n, "") <- readMagnitude token]
    negative text = [(negate n, rest) | ("-", after) <- lex text, (n, rest) <- unsigned after]
