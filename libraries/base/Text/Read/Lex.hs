{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers for Haskell's lexemes.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, readIntP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Data.Tuple (fst)
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Read.Scan
import GHC.Real
import Text.ParserCombinators.ReadP

scanned :: Scanner a -> ReadP a
scanned scan = look >>= \input -> case scan input of
  Nothing -> pfail
  Just (x, n) -> let skip k = if k == 0 then return x else get >> skip (k - 1) in skip n

lex :: ReadP Lexeme
lex = skipSpaces >> scanned scanLexeme

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> when (found /= wanted) pfail

-- | The text of the next lexeme.
hsLex :: ReadP String
hsLex = skipSpaces >> fmap fst (gather (scanned scanLexeme))

-- | A character or an escape, and any empty escapes after it.
lexChar :: ReadP Char
lexChar = scanned scanCharacter <* skipEmpty
  where
    skipEmpty = (string "\\&" >> skipEmpty) <++ return ()

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isDigit valueOf = fmap (foldl' (\n c -> n * base + fromIntegral (valueOf c)) 0) (munch1 isDigit)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readInBase 8
readDecP = readInBase 10
readHexP = readInBase 16

readInBase :: Num a => Int -> ReadP a
readInBase base = readIntP (fromIntegral base) (\c -> digitValue c < base) digitValue
