-- | Small pieces that several containers need.
module Data.Containers.Shared
  ( strictPair, showsFromList, readFromList, combineRuns
  ) where

import Data.Functor.Classes.Applied
import Text.Read (Read (..), ReadPrec)

strictPair :: a -> b -> (a, b)
strictPair !a !b = (a, b)

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList = showsUnaryWith showsPrec "fromList"

readFromList :: Read a => ([a] -> t) -> ReadPrec t
readFromList make = readData (readUnaryWith readPrec "fromList" make)

-- | Merges neighbours with equal keys. The function takes the later value first.
combineRuns :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRuns f ((k, x) : (j, y) : rest) | k == j = combineRuns f ((j, f j y x) : rest)
combineRuns f (entry : rest) = entry : combineRuns f rest
combineRuns _ [] = []
