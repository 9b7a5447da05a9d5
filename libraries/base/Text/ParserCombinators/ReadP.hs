{-# LANGUAGE NoImplicitPrelude, RankNTypes #-}

-- | Parsers that follow all alternatives at once, after Claessen's /Parallel Parsing Processes/.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P
  , get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Control.Monad.Fail
import Data.Functor (void)
import GHC.Base hiding (many)
import GHC.List
import GHC.Num
import GHC.Unicode (isSpace)

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- | What a parser does next.
data Process a
  = Consume (Char -> Process a)
  | Peek (String -> Process a)
  | Yield a (Process a)
    -- | Finishes with these results, each with the input that it leaves.
  | Finish [(a, String)]

stop :: Process a
stop = Finish []

run :: Process a -> ReadS a
run (Consume next) (c : cs) = run (next c) cs
run (Consume _) [] = []
run (Peek next) input = run (next input) input
run (Yield x next) input = (x, input) : run next input
run (Finish results) _ = results

-- | Runs two processes in step.
both :: Process a -> Process a -> Process a
both (Yield x p) q = Yield x (both p q)
both p (Yield x q) = Yield x (both p q)
both (Finish []) q = q
both p (Finish []) = p
both (Consume f) (Consume g) = Consume (\c -> both (f c) (g c))
both (Peek f) (Peek g) = Peek (\input -> both (f input) (g input))
both (Finish results) q = Peek (\input -> Finish (results ++ run q input))
both p (Finish results) = Peek (\input -> Finish (run p input ++ results))
both (Peek f) q = Peek (\input -> both (f input) q)
both p (Peek g) = Peek (\input -> both p (g input))

newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

continue :: ReadP a -> (a -> Process r) -> Process r
continue (ReadP parser) next = parser next

process :: ReadP a -> Process a
process parser = continue parser (`Yield` stop)

instance Functor ReadP where
  fmap f parser = ReadP (\next -> continue parser (next . f))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= f = ReadP (\next -> continue parser (\x -> continue (f x) next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = run (process parser)

readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\next -> Peek (\input -> Finish [r | (x, rest) <- parse input, r <- run (next x) rest]))

-- * Primitives

get :: ReadP Char
get = ReadP Consume

look :: ReadP String
look = ReadP Peek

pfail :: ReadP a
pfail = ReadP (const stop)

(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
p +++ q = ReadP (\next -> both (continue p next) (continue q next))

-- The left parser is tried on the input ahead, and nothing is consumed until it has a result.
p <++ q = look >>= try (0 :: Int) (process p)
  where
    try used (Consume next) (c : cs) = (try $! used + 1) (next c) cs
    try _ (Consume _) [] = q
    try used (Peek next) input = try used (next input) input
    try used started@(Yield _ _) _ = count used get >> resume started
    try _ (Finish []) _ = q
    try _ finished _ = resume finished

resume :: Process a -> ReadP a
resume (Consume next) = get >>= resume . next
resume (Peek next) = look >>= resume . next
resume (Yield x next) = return x +++ resume next
resume (Finish []) = pfail
resume (Finish results) = readS_to_P (const results)

-- | Also returns the text that was read. The parser must not use 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather parser = go [] (process parser)
  where
    go seen (Consume next) = get >>= \c -> go (c : seen) (next c)
    go seen (Peek next) = look >>= go seen . next
    go seen (Yield x next) = return (reverse seen, x) +++ go seen next
    go _ (Finish []) = pfail
    go _ (Finish _) = errorWithoutStackTrace "do not use readS_to_P in gather!"

-- * Text

eof :: ReadP ()
eof = do { [] <- look; return () }

satisfy :: (Char -> Bool) -> ReadP Char
satisfy wanted = get >>= \c -> if wanted c then return c else pfail

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string text = look >>= go text
  where
    go [] _ = return text
    go (c : cs) (d : ds) | c == d = get >> go cs ds
    go _ _ = pfail

-- | The longest run, and no shorter one.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch wanted = look >>= \input ->
  let text = takeWhile wanted input
  in foldr (\_ rest -> get >> rest) (return text) text
munch1 wanted = liftA2 (:) (satisfy wanted) (munch wanted)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

-- * Combinators

choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

count :: Int -> ReadP a -> ReadP [a]
count n parser = if n <= 0 then return [] else liftA2 (:) parser (count (n - 1) parser)

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

option :: a -> ReadP a -> ReadP a
option x parser = parser +++ return x

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = option () (void parser)
skipMany parser = return () +++ skipMany1 parser
skipMany1 parser = parser >> skipMany parser

many, many1 :: ReadP a -> ReadP [a]
many parser = go []
  where
    go seen = return (reverse seen) +++ (parser >>= \x -> go (x : seen))
many1 parser = liftA2 (:) parser (many parser)

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy parser separator = option [] (sepBy1 parser separator)
sepBy1 parser separator = liftA2 (:) parser (many (separator >> parser))
endBy parser terminator = many (parser <* terminator)
endBy1 parser terminator = many1 (parser <* terminator)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr parser operator x = option x (chainr1 parser operator)
chainl parser operator x = option x (chainl1 parser operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 parser operator = parser >>= \x -> option x (liftA2 ($ x) operator (chainr1 parser operator))
chainl1 parser operator = parser >>= go
  where
    go x = option x (liftA2 ($ x) operator parser >>= go)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill parser end = go []
  where
    go seen = (reverse seen <$ end) <++ (parser >>= \x -> go (x : seen))
