{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Haskell's lexemes, found by plain functions, so that reading a number needs no parser combinators.
module GHC.Read.Scan
  ( Scanner, Lexeme (..), Number, scanLexeme, scanNumber, scanCharacter, isSymbolChar, digitValue
  , numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  ) where

import Data.Maybe
import GHC.Base
import GHC.Enum
import GHC.List
import GHC.Num
import GHC.Num.Integer (integerFromDigits)
import GHC.Real
import GHC.Show
import GHC.Unicode

-- | Finds something at the start of the text, and says how many characters it takes.
type Scanner a = String -> Maybe (a, Int)

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

data Number
  = Whole Integer
    -- | Digits, and the power of ten to multiply them by.
  | Scaled String Integer
  deriving (Eq, Show)

-- | Counts characters that were passed before the scanner started.
after :: Int -> Maybe (a, Int) -> Maybe (a, Int)
after skipped = fmap (\(x, n) -> (x, skipped + n))

tagged :: (a -> b) -> Maybe (a, Int) -> Maybe (b, Int)
tagged f = fmap (\(x, n) -> (f x, n))

-- | Does not skip white space.
scanLexeme :: Scanner Lexeme
scanLexeme [] = Just (EOF, 0)
scanLexeme input@(c : rest)
  | c == '\'' = after 1 (scanCharLiteral rest)
  | c == '"' = scanString [] 1 rest
  | isDigit c = tagged Number (scanNumber input)
  | isAlpha c || c == '_' = longest Ident (\d -> isAlphaNum d || d == '_' || d == '\'')
  | isSpecial c = Just (Punc [c], 1)
  | isSymbolChar c = longest (\s -> if s `elem` reserved then Punc s else Symbol s) isSymbolChar
  | otherwise = Nothing
  where
    longest make wanted = let text = takeWhile wanted input in Just (make text, length text)
    reserved = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

isSpecial, isSymbolChar :: Char -> Bool
isSpecial c = c `elem` ",;()[]{}_`"
isSymbolChar c = not (isSpecial c) && c /= '\'' && c /= '"' && generalCategory c `elem`
  [MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol, DashPunctuation, OtherPunctuation, ConnectorPunctuation]

-- * Text

scanCharLiteral :: Scanner Lexeme
scanCharLiteral ('\'' : _) = Nothing
scanCharLiteral input = scanCharacter input >>= \(c, n) -> case drop n input of
  '\'' : _ -> Just (Char c, n + 1)
  _ -> Nothing

scanString :: String -> Int -> Scanner Lexeme
scanString seen !used input = case input of
  '"' : _ -> Just (String (reverse seen), used + 1)
  '\\' : '&' : rest -> scanString seen (used + 2) rest
  '\\' : rest | (gap@(_ : _), '\\' : more) <- span isSpace rest -> scanString seen (used + length gap + 2) more
  _ -> scanCharacter input >>= \(c, n) -> scanString (c : seen) (used + n) (drop n input)

-- | A character or an escape.
scanCharacter :: Scanner Char
scanCharacter [] = Nothing
scanCharacter ('\\' : rest) = after 1 (scanEscape rest)
scanCharacter (c : _) = Just (c, 1)

scanEscape :: Scanner Char
scanEscape [] = Nothing
scanEscape input@(c : rest)
  | Just plain <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = Just (plain, 1)
  | c == '^', d : _ <- rest, d >= '@' && d <= '_' = Just (unsafeChr (ord d - ord '@'), 2)
  | Just base <- baseNamed c = after 1 (code base rest)
  | isDigit c = code 10 input
  -- SOH comes before SO in the table, so the longer name wins.
  | otherwise = listToMaybe [(d, n) | (name, d) <- names, let n = length name, take n input == name]
  where
    names = ("DEL", '\DEL') : zip asciiTab ['\NUL' ..]
    code base digits = scanDigits base digits >>= \(value, n) ->
      if value <= 0x10FFFF then Just (unsafeChr (fromInteger value), n) else Nothing

-- * Numbers

baseNamed :: Char -> Maybe Int
baseNamed c
  | c == 'x' || c == 'X' = Just 16
  | c == 'o' || c == 'O' = Just 8
  | otherwise = Nothing

-- | The value of a digit in a base up to 16. Any other character gives 16.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = 16

scanDigits :: Int -> Scanner Integer
scanDigits base input = case takeWhile (\c -> digitValue c < base) input of
  [] -> Nothing
  digits
    | base == 10 -> Just (integerFromDigits digits, length digits)
    | otherwise -> Just (foldl' (\n c -> n * toInteger base + toInteger (digitValue c)) 0 digits, length digits)

-- | A number without a sign.
scanNumber :: Scanner Number
scanNumber ('0' : letter : digits)
  | Just base <- baseNamed letter, Just (value, n) <- scanDigits base digits = Just (Whole value, n + 2)
scanNumber input = case span isDigit input of
  ([], _) -> Nothing
  (whole, '.' : rest) | (fraction@(_ : _), more) <- span isDigit rest ->
    let (power, n) = fromMaybe (0, 0) (scanExponent more)
        places = length fraction
    in Just (Scaled (whole ++ fraction) (power - toInteger places), length whole + 1 + places + n)
  (whole, rest) -> case scanExponent rest of
    Just (power, n) -> Just (Scaled whole power, length whole + n)
    Nothing -> Just (Whole (integerFromDigits whole), length whole)

scanExponent :: Scanner Integer
scanExponent (e : rest) | e == 'e' || e == 'E' = case rest of
  '-' : digits -> after 2 (tagged negate (scanDigits 10 digits))
  '+' : digits -> after 2 (scanDigits 10 digits)
  digits -> after 1 (scanDigits 10 digits)
scanExponent _ = Nothing

numberToInteger :: Number -> Maybe Integer
numberToInteger (Whole n) = Just n
numberToInteger (Scaled _ _) = Nothing

-- | The whole part, and the given number of decimal places.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places number = Just (truncate (numberToRational number * fromInteger scale) `quotRem` scale)
  where
    scale = 10 ^ places

numberToRational :: Number -> Rational
numberToRational (Whole n) = n :% 1
numberToRational (Scaled digits power)
  | power >= 0 = (integerFromDigits digits * 10 ^ power) :% 1
  | otherwise = integerFromDigits digits % 10 ^ negate power

-- | Takes a type's range of exponents. A number far above it gives 'Nothing' and one far below it zero,
-- without computing a huge power.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (lowest, highest) (Scaled digits power)
  | null significant || magnitude < toInteger lowest - 3 = Just 0
  | magnitude > toInteger highest + 3 = Nothing
  where
    significant = dropWhile (== '0') digits
    magnitude = toInteger (length significant) + power
numberToRangedRational _ number = Just (numberToRational number)
