-- | Dropping repeated elements in O(n log n) time.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn = firstOfEach Set.member Set.insert Set.empty

nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = firstOfEach IntSet.member IntSet.insert IntSet.empty

firstOfEach :: (k -> s -> Bool) -> (k -> s -> s) -> s -> (a -> k) -> [a] -> [a]
firstOfEach member insert empty keyOf = go empty
  where
    go _ [] = []
    go seen (x : xs) = let key = keyOf x in if member key seen then go seen xs else x : go (insert key seen) xs
