-- | Small pieces that several containers need.
module Data.Containers.Shared
  ( strictPair, forced, forceJust, forceEither, showsFromList, readFromList, combineRuns
  ) where

import Data.Foldable (foldl')
import Data.Functor.Classes.Applied
import Text.Read (Read (..), ReadPrec)

strictPair :: a -> b -> (a, b)
strictPair !a !b = (a, b)

-- | Evaluates every element along with the container.
forced :: Foldable t => t a -> t a
forced t = foldl' (flip seq) () t `seq` t

forceJust :: Maybe a -> Maybe a
forceJust m = m >>= (Just $!)
{-# INLINE forceJust #-}

forceEither :: Either a b -> Either a b
forceEither = either (Left $!) (Right $!)

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList = showsUnaryWith showsPrec "fromList"

readFromList :: Read a => ([a] -> t) -> ReadPrec t
readFromList make = readData (readUnaryWith readPrec "fromList" make)

-- | Merges neighbours with equal keys. The function takes the later value first.
combineRuns :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRuns f ((k, x) : (j, y) : rest) | k == j = combineRuns f ((j, f j y x) : rest)
combineRuns f (entry : rest) = entry : combineRuns f rest
combineRuns _ [] = []
