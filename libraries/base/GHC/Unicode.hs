{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | Classes of characters, and case. ASCII is decided here, and the rest by the runtime's tables.
module GHC.Unicode
  ( GeneralCategory (..), generalCategory
  , isAscii, isLatin1, isControl, isAsciiUpper, isAsciiLower, isPrint, isSpace, isUpper, isLower
  , isAlpha, isDigit, isOctDigit, isHexDigit, isAlphaNum, isPunctuation, isSymbol
  , toUpper, toLower, toTitle
  ) where

import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Show

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Show, Eq, Ord, Enum, Bounded, Ix)

foreign import prim "hsc_general_category" category# :: Char# -> Int#
foreign import prim "hsc_to_upper" toUpper# :: Char# -> Char#
foreign import prim "hsc_to_lower" toLower# :: Char# -> Char#
foreign import prim "hsc_to_title" toTitle# :: Char# -> Char#

generalCategory :: Char -> GeneralCategory
generalCategory (C# c) = toEnum (I# (category# c))

-- | One unsigned comparison tests both ends.
between :: Int# -> Int# -> Int# -> Bool
between low high n = isTrue# (leWord# (int2Word# (n -# low)) (int2Word# (high -# low)))
{-# INLINE between #-}

within :: Char -> Char -> Char -> Bool
within (C# low) (C# high) (C# c) = between (ord# low) (ord# high) (ord# c)
{-# INLINE within #-}

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories low high (C# c) = case (fromEnum low, fromEnum high) of
  (I# first, I# final) -> between first final (category# c)
{-# INLINE inCategories #-}

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit, isControl :: Char -> Bool
isAscii c = c <= '\x7F'
isLatin1 c = c <= '\xFF'
isAsciiUpper c = within 'A' 'Z' c
isAsciiLower c = within 'a' 'z' c
isDigit c = within '0' '9' c
isOctDigit c = within '0' '7' c
isHexDigit c = isDigit c || within 'a' 'f' c || within 'A' 'F' c
isControl c = c < ' ' || within '\x7F' '\x9F' c

isSpace, isPrint, isUpper, isLower, isAlpha, isAlphaNum, isPunctuation, isSymbol :: Char -> Bool
isSpace c = if isAscii c then c == ' ' || within '\t' '\r' c else inCategories Space Space c
isPrint c = if isAscii c then within ' ' '~' c else inCategories UppercaseLetter Space c
isUpper c = if isAscii c then isAsciiUpper c else isOtherUpper c
isLower c = if isAscii c then isAsciiLower c else inCategories LowercaseLetter LowercaseLetter c
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories UppercaseLetter OtherLetter c
isAlphaNum c
  | isAscii c = isAsciiLower c || isAsciiUpper c || isDigit c
  | otherwise = isAlpha c || inCategories DecimalNumber OtherNumber c
isPunctuation c = inCategories ConnectorPunctuation OtherPunctuation c
isSymbol c = inCategories MathSymbol OtherSymbol c

isOtherUpper :: Char -> Bool
isOtherUpper c = inCategories UppercaseLetter UppercaseLetter c || inCategories TitlecaseLetter TitlecaseLetter c

toUpper, toLower, toTitle :: Char -> Char
toUpper c@(C# code)
  | isAsciiLower c = C# (chr# (ord# code -# 32#))
  | isAscii c = c
  | otherwise = C# (toUpper# code)
toLower c@(C# code)
  | isAsciiUpper c = C# (chr# (ord# code +# 32#))
  | isAscii c = c
  | otherwise = C# (toLower# code)
toTitle (C# code) = C# (toTitle# code)
