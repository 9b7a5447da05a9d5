{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}

-- | The class 'Read', and its instances for the Prelude's types.
module GHC.Read
  ( Read (..), ReadS, reads, read, readMaybe, readEither, readParen
  , lex, lexLitChar, readLitChar, lexDigits
  , lexP, expectP, paren, parens, list, choose, readListDefault, readListPrecDefault, readsSigned
    -- * For derived instances
  , expectToken, readAtPrecedence, readConstructors, readStart, thenTokens, thenArgument, thenField
  ) where

import Data.Either
import Data.OldList (words)
import GHC.Arr
import GHC.Base
import GHC.Float
import GHC.List
import GHC.Num
import GHC.Read.Scan
import GHC.Real
import GHC.Show
import GHC.Unicode
import Text.ParserCombinators.ReadP (ReadS, readP_to_S)
import qualified Text.ParserCombinators.ReadP as ReadP
import Text.ParserCombinators.ReadPrec
import qualified Text.Read.Lex as Lex

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec precedence = readPrec_to_S readPrec precedence
  readList = readPrec_to_S (list readPrec) minPrec
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (const readList)
  {-# MINIMAL readsPrec | readPrec #-}

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = list readPrec

-- * Reading strings

reads :: Read a => ReadS a
reads input = readsPrec minPrec input

readEither :: Read a => String -> Either String a
readEither input = case [x | (x, rest) <- reads input, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe input = either (const Nothing) Just (readEither input)

read :: Read a => String -> a
read input = either errorWithoutStackTrace id (readEither input)

readParen :: Bool -> ReadS a -> ReadS a
readParen required parse = if required then enclosed else anyDepth
  where
    anyDepth input = parse input ++ enclosed input
    enclosed input = [(x, rest) | inner <- past '(' input, (x, end) <- anyDepth inner, rest <- past ')' end]

-- | The text after a punctuation mark, if that comes next.
past :: Char -> String -> [String]
past mark input = [rest | c : rest <- [dropWhile isSpace input], c == mark]

lex, lexLitChar, lexDigits :: ReadS String
lex input = [splitAt n text | let text = dropWhile isSpace input, Just (_, n) <- [scanLexeme text]]
lexLitChar input = [(take n input, rest) | Just (_, n) <- [scanCharacter input], (_, rest) <- readLitChar input]
lexDigits input = [found | found@(_ : _, _) <- [span isDigit input]]

readLitChar :: ReadS Char
readLitChar = readP_to_S Lex.lexChar

-- * Combinators

lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

expectP :: Lexeme -> ReadPrec ()
expectP lexeme = lift (Lex.expect lexeme)

punctuation :: Char -> ReadPrec ()
punctuation mark = lift (ReadP.skipSpaces <* ReadP.char mark)

-- | In exactly one pair of parentheses, and in any number of them.
paren, parens :: ReadPrec a -> ReadPrec a
paren parser = punctuation '(' >> reset parser <* punctuation ')'
parens parser = anyDepth
  where
    anyDepth = lift ReadP.skipSpaces >> (parser +++ paren anyDepth)

list :: ReadPrec a -> ReadPrec [a]
list parser = parens (punctuation '[' >> (close [] +++ item []))
  where
    item seen = reset parser >>= \x -> close (x : seen) +++ (punctuation ',' >> item (x : seen))
    close seen = reverse seen <$ punctuation ']'

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose alternatives = choice [expectToken name >> parser | (name, parser) <- alternatives]

-- | A name, an operator or a punctuation mark. A name may end in hashes, which are a lexeme of their own.
expectToken :: String -> ReadPrec ()
expectToken text = lexP >>= \lexeme -> case lexeme of
  Ident name
    | (stem, hashes@(_ : _)) <- break (== '#') text -> matches stem name >> expectToken hashes
    | otherwise -> matches text name
  Punc mark -> matches text mark
  Symbol operator -> matches text operator
  _ -> pfail
  where
    matches wanted found = when (wanted /= found) pfail

readArgument :: Read a => ReadPrec a
readArgument = step readPrec

-- * The steps of a derived instance, kept out of line so that it stays small

-- | Takes the names of the constructors without fields, those constructors, and parsers for the others.
readConstructors :: String -> [a] -> [ReadPrec a] -> ReadPrec a
readConstructors names values others = parens (choice (constant : others))
  where
    table = [(takeWhile (/= '#') name, x <$ hashesOf name) | (name, x) <- zip (words names) values]
    hashesOf name = case dropWhile (/= '#') name of
      [] -> return ()
      hashes -> expectToken hashes
    constant = do { Ident found <- lexP; choice [parser | (stem, parser) <- table, stem == found] }
{-# NOINLINE readConstructors #-}

readAtPrecedence :: Int -> ReadPrec a -> ReadPrec a
readAtPrecedence = prec
{-# NOINLINE readAtPrecedence #-}

readStart :: a -> ReadPrec a
readStart = pure
{-# NOINLINE readStart #-}

-- | The tokens are separated by spaces.
thenTokens :: ReadPrec a -> String -> ReadPrec a
thenTokens parser tokens = foldl (\before token -> before <* expectToken token) parser (words tokens)
{-# NOINLINE thenTokens #-}

thenArgument, thenField :: Read b => ReadPrec (b -> a) -> ReadPrec a
thenArgument parser = parser <*> readArgument
thenField parser = parser <*> reset readPrec
{-# NOINLINE thenArgument #-}
{-# NOINLINE thenField #-}

-- * Numbers

-- | Adds parentheses and a minus sign to a reader of magnitudes. As in GHC, the sign needs no parentheses
-- at any precedence.
readsSigned :: Num a => ReadS a -> Int -> ReadS a
readsSigned magnitude _ = go
  where
    go input = case dropWhile isSpace input of
      '(' : inner -> [(x, rest) | (x, end) <- go inner, rest <- past ')' end]
      '-' : text -> [(negate x, rest) | (x, rest) <- magnitude (dropWhile isSpace text)]
      text -> magnitude text

readsInteger :: Int -> ReadS Integer
readsInteger = readsSigned (\input ->
  [(value, drop n input) | Just (number, n) <- [scanNumber input], Just value <- [numberToInteger number]])

readsIntegral :: Num a => Int -> ReadS a
readsIntegral precedence input = [(fromInteger n, rest) | (n, rest) <- readsInteger precedence input]

readsFloating :: RealFloat a => Int -> ReadS a
readsFloating = readsSigned magnitude
  where
    magnitude input = case scanNumber input of
      Just (number, n) -> [(value number, drop n input)]
      Nothing -> case span (\c -> isAlphaNum c || c == '_' || c == '\'') input of
        ("NaN", rest) -> [(0 / 0, rest)]
        ("Infinity", rest) -> [(1 / 0, rest)]
        _ -> []
    value number = case numberToRangedRational (floatRange (0 :: Double)) number of
      Just exact -> fromRational exact
      Nothing -> 1 / 0

instance Read Integer where
  readsPrec = readsInteger

instance Read Int where
  readsPrec = readsIntegral

instance Read Word where
  readsPrec = readsIntegral

instance Read Double where
  readsPrec = readsFloating

instance Read Float where
  readsPrec = readsFloating

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec ratioPrec (liftA2 (%) (readArgument <* expectToken "%") readArgument))

-- * Other types

instance Read Char where
  readPrec = parens (do { Char c <- lexP; return c })
  readListPrec = parens (do { String text <- lexP; return text }) +++ readListPrecDefault
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec

instance Read Lexeme where
  readPrec = lexP

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = parens (prec appPrec (expectToken "array" >> liftA2 array readArgument readArgument))

deriving instance Read Bool
deriving instance Read Ordering
deriving instance Read GeneralCategory
deriving instance Read a => Read (Maybe a)
deriving instance Read a => Read (NonEmpty a)
deriving instance (Read a, Read b) => Read (Either a b)

instance Read () where
  readPrec = parens (paren (return ()))

-- | A tuple's component other than the first.
next :: Read a => ReadPrec a
next = punctuation ',' >> readPrec

tuple :: ReadPrec a -> ReadPrec a
tuple components = parens (paren components)

instance (Read a, Read b) => Read (a, b) where
  readPrec = tuple $ (,) <$> readPrec <*> next

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readPrec = tuple $ (,,) <$> readPrec <*> next <*> next

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readPrec = tuple $ (,,,) <$> readPrec <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readPrec = tuple $ (,,,,) <$> readPrec <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readPrec = tuple $ (,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readPrec = tuple $ (,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readPrec = tuple $ (,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i)
  => Read (a, b, c, d, e, f, g, h, i) where
  readPrec = tuple $ (,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j)
  => Read (a, b, c, d, e, f, g, h, i, j) where
  readPrec = tuple $ (,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k)
  => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readPrec = tuple $ (,,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readPrec = tuple $ (,,,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readPrec = tuple $ (,,,,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m,
  Read n)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readPrec = tuple $ (,,,,,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next <*> next <*> next <*> next <*> next

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m,
  Read n, Read o)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readPrec = tuple $ (,,,,,,,,,,,,,,) <$> readPrec <*> next <*> next <*> next <*> next <*> next <*> next <*> next
    <*> next <*> next <*> next <*> next <*> next <*> next <*> next
