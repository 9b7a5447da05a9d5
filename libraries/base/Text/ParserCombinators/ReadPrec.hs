{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Control.Monad.Fail
import GHC.Base
import GHC.Num
import Text.ParserCombinators.ReadP (ReadP, ReadS)
import qualified Text.ParserCombinators.ReadP as ReadP

infixr 5 +++, <++

type Prec = Int

newtype ReadPrec a = ReadPrec (Prec -> ReadP a)

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure x = lift (pure x)
  (<*>) = ap

instance Monad ReadPrec where
  parser >>= f = ReadPrec (\p -> readPrec_to_P parser p >>= \x -> readPrec_to_P (f x) p)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (const parser)

-- | Fails in a context that binds more tightly than the given precedence.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec level parser = ReadPrec (\p -> if p <= level then readPrec_to_P parser level else ReadP.pfail)

step, reset :: ReadPrec a -> ReadPrec a
step parser = ReadPrec (\p -> readPrec_to_P parser (p + 1))
reset parser = lift (readPrec_to_P parser minPrec)

get :: ReadPrec Char
get = lift ReadP.get

look :: ReadPrec String
look = lift ReadP.look

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
a +++ b = ReadPrec (\p -> readPrec_to_P a p ReadP.+++ readPrec_to_P b p)
a <++ b = ReadPrec (\p -> readPrec_to_P a p ReadP.<++ readPrec_to_P b p)

pfail :: ReadPrec a
pfail = lift ReadP.pfail

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_P :: ReadPrec a -> Prec -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

readP_to_Prec :: (Prec -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

readPrec_to_S :: ReadPrec a -> Prec -> ReadS a
readPrec_to_S parser p = ReadP.readP_to_S (readPrec_to_P parser p)

readS_to_Prec :: (Prec -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec (ReadP.readS_to_P . parse)
