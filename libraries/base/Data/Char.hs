{-# LANGUAGE NoImplicitPrelude #-}

-- | Characters: their classes, cases, codes and escapes.
module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, toUpper, toLower, toTitle
  , digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import GHC.Base
import GHC.Char
import GHC.Read
import GHC.Read.Scan (digitValue)
import GHC.Show
import GHC.Unicode
  ( GeneralCategory (..), generalCategory, isAlpha, isAlphaNum, isAscii, isAsciiLower, isAsciiUpper, isControl
  , isDigit, isHexDigit, isLatin1, isLower, isOctDigit, isPrint, isPunctuation, isSpace, isSymbol, isUpper
  , toLower, toTitle, toUpper
  )

digitToInt :: Char -> Int
digitToInt c = case digitValue c of
  16 -> errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)
  value -> value

isLetter, isMark, isNumber, isSeparator :: Char -> Bool
isLetter = isAlpha
isMark = inCategories NonSpacingMark EnclosingMark
isNumber = inCategories DecimalNumber OtherNumber
isSeparator = inCategories Space ParagraphSeparator

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories first final c = let category = generalCategory c in first <= category && category <= final
