{-# LANGUAGE GADTs #-}

-- | Formatted output in the manner of C's @printf@.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, IsChar (..)
    -- * Extending it to new types
  , PrintfArg (..), FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (intToDigit, isDigit, isUpper, toUpper)
import Data.Int
import Data.Maybe (fromMaybe, isJust, isNothing)
import Data.OldList (isPrefixOf)
import Data.Word
import GHC.Float (FFFormat (..), formatRealFloatAlt)
import GHC.IO.Exception.Type (Handle)
import GHC.IO.Handle.Text (hPutStr)
import Numeric (showIntAtBase)
import Numeric.Natural (Natural)

printf :: PrintfType r => String -> r
printf format = gather format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = gatherFor handle format []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument a = Argument (parseFormat a) (formatArg a)

-- | The arguments so far come last first.
class PrintfType r where
  gather :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  gather format arguments = map fromChar (render format (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  gather format arguments = putStr (render format (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  gather format arguments a = gather format (argument a : arguments)

class HPrintfType r where
  gatherFor :: Handle -> String -> [Argument] -> r

instance a ~ () => HPrintfType (IO a) where
  gatherFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  gatherFor handle format arguments a = gatherFor handle format (argument a : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- * Formats

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

render :: String -> [Argument] -> String
render [] [] = []
render [] _ = errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = field format arguments
render (c : format) arguments = c : render format arguments

field :: String -> [Argument] -> String
field format arguments = case remaining of
  [] -> errorMissingArgument
  Argument parse formatter : later -> case parse afterPrecision of
    FormatParse modifiers c rest ->
      let parsed = FieldFormat (abs <$> width) precision adjustment sign ('#' `elem` flags) modifiers c
       in formatter parsed (render rest later)
  where
    (flags, afterFlags) = span (`elem` "-0+ #") format
    (width, afterWidth, unused) = number afterFlags arguments
    (precision, afterPrecision, remaining) = case afterWidth of
      '.' : text -> case number text unused of (count, rest, others) -> (Just (fromMaybe 0 count), rest, others)
      _ -> (Nothing, afterWidth, unused)
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | '0' `elem` flags = Just ZeroPad
      | otherwise = Nothing
    sign
      | '+' `elem` flags = Just SignPlus
      | ' ' `elem` flags = Just SignSpace
      | otherwise = Nothing

-- | A width or precision, which a star takes from the arguments.
number :: String -> [Argument] -> (Maybe Int, String, [Argument])
number ('*' : _) [] = errorMissingArgument
number ('*' : rest) (Argument _ formatter : arguments) =
  (Just (decimal (formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")), rest, arguments)
number text arguments = case span isDigit text of
  ([], _) -> (Nothing, text, arguments)
  (digits, rest) -> (Just (decimal digits), rest, arguments)

decimal :: String -> Int
decimal ('-' : digits) = negate (decimal digits)
decimal digits = foldl (\high digit -> 10 * high + fromEnum digit - fromEnum '0') 0 digits

-- * Arguments

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = withModifiers ""

withModifiers :: String -> ModifierParser
withModifiers modifiers (c : rest) = FormatParse modifiers c rest
withModifiers _ [] = errorShortFormat

-- | The modifiers of integers, with the number of bits that each stands for.
lengthModifiers :: [(String, Int)]
lengthModifiers = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

parseIntegral :: a -> ModifierParser
parseIntegral _ text = case filter (`isPrefixOf` text) (map fst lengthModifiers) of
  modifier : _ -> withModifiers modifier (drop (length modifier) text)
  [] -> withModifiers "" text

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat = parseIntegral

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat = parseIntegral

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat = parseIntegral

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat = parseIntegral

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat = parseIntegral

-- | Puts a type's own conversion character in place of @v@.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt c format = if fmtChar format == 'v' then format {fmtChar = c} else format

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format "" (maybe id take (fmtPrecision format) (map toChar text))
  c -> errorBadFormat c

formatChar :: Char -> FieldFormatter
formatChar c = formatIntegral (Just 0) (toInteger (fromEnum c)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatIntegral (Just (-2 * toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatIntegral Nothing

-- | Takes what to add to a negative number to make it unsigned.
formatIntegral :: Maybe Integer -> Integer -> FieldFormatter
formatIntegral modulus n format = case fmtChar (vFmt 'd' format) of
  c | c == 'd' || c == 'i' -> laidOut (signOf format (n < 0)) (digits 10 (abs n))
  'u' -> laidOut "" (digits 10 unsigned)
  'x' -> laidOut (prefix "0x") (digits 16 unsigned)
  'X' -> laidOut (prefix "0X") (map toUpper (digits 16 unsigned))
  'b' -> laidOut (prefix "0b") (digits 2 unsigned)
  'o' -> case digits 8 unsigned of
    octal -> laidOut (if "0" `isPrefixOf` octal then "" else prefix "0") octal
  'c' | n >= 0 && n <= 0x10FFFF && isNothing precision && null (fmtModifiers format) ->
          padded format "" [toEnum (fromInteger n)]
      | otherwise -> perror "illegal char conversion"
  c -> errorBadFormat c
  where
    precision = fmtPrecision format
    prefix text = if fmtAlternate format && n /= 0 then text else ""
    unsigned
      | n >= 0 = n
      | Just bits <- lookup (fmtModifiers format) lengthModifiers = n + 2 ^ bits
      | otherwise = maybe errorBadArgument (n +) modulus
    digits :: Integer -> Integer -> String
    digits base magnitude
      | magnitude == 0 && precision == Just 0 = ""
      | otherwise = replicate (fromMaybe 0 precision - length shown) '0' ++ shown
      where
        shown = if base == 10 then show magnitude else showIntAtBase base intToDigit magnitude ""
    laidOut = case fmtAdjust format of
      Just ZeroPad | isJust precision -> padded format {fmtAdjust = Nothing}
      _ -> padded format

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case (if isUpper c then map toUpper else id) shown of
  '-' : magnitude -> padded format "-" magnitude
  magnitude -> padded format (signOf format False) magnitude
  where
    c = fmtChar (vFmt 'g' format)
    shown = style `seq` formatRealFloatAlt style (fmtPrecision format) (fmtAlternate format) x
    style = case toUpper c of
      'E' -> FFExponent
      'F' -> FFFixed
      'G' -> FFGeneric
      _ -> errorBadFormat c

signOf :: FieldFormat -> Bool -> String
signOf _ True = "-"
signOf format False = case fmtSign format of
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

-- | Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded format prefix body = showString $ case fmtAdjust format of
  Nothing -> fill ' ' ++ prefix ++ body
  Just ZeroPad -> prefix ++ fill '0' ++ body
  Just LeftAdjust -> prefix ++ body ++ fill ' '
  where
    fill = replicate (maybe 0 (subtract (length prefix + length body)) (fmtWidth format))

-- * Errors

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
