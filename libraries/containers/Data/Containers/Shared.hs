-- | Small pieces that several containers need.
module Data.Containers.Shared
  ( strictPair, seqIf, showsFromList, readFromList, combineRuns, noExtreme
  ) where

import Data.Functor.Classes.Applied
import Text.Read (ReadPrec)

strictPair :: a -> b -> (a, b)
strictPair !a !b = (a, b)

seqIf :: Bool -> a -> b -> b
seqIf strict a b = if strict then a `seq` b else b
{-# INLINE seqIf #-}

-- | Takes the names of the method and of the module whose map is empty.
noExtreme :: String -> String -> a
noExtreme function owner = error ("Data.Foldable." ++ function ++ " (for " ++ owner ++ "): empty map")

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList = showsUnaryWith showsPrec "fromList"

readFromList :: ReadPrec [a] -> ([a] -> t) -> ReadPrec t
readFromList list make = readData (readUnaryWith list "fromList" make)

-- | Merges neighbours with equal keys. Takes whether to evaluate each result of the function, which is given the
-- later value first.
combineRuns :: Eq k => Bool -> (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRuns strict f = go
  where
    go ((k, x) : (j, y) : rest) | k == j = let z = f j y x in seqIf strict z (go ((j, z) : rest))
    go (entry : rest) = entry : go rest
    go [] = []
