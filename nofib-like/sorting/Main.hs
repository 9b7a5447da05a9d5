-- | A large live heap: one long list, sorted in four ways.
module Main (main) where

import Data.List (partition, sort, unfoldr)
import System.Environment (getArgs)

quickSort :: Ord a => [a] -> [a]
quickSort [] = []
quickSort (pivot : rest) = quickSort smaller ++ pivot : quickSort larger
  where
    (smaller, larger) = partition (< pivot) rest

data Tree a = Leaf | Node (Tree a) a (Tree a)

-- | By a skew heap.
heapSort :: Ord a => [a] -> [a]
heapSort = unfoldr pop . foldr (\a -> meld (Node Leaf a Leaf)) Leaf
  where
    pop Leaf = Nothing
    pop (Node left a right) = Just (a, meld left right)
    meld Leaf heap = heap
    meld heap Leaf = heap
    meld one@(Node left a right) other@(Node _ b _)
      | a <= b = Node (meld right other) a left
      | otherwise = meld other one

treeSort :: Ord a => [a] -> [a]
treeSort items = flatten (foldl (flip insert) Leaf items) []
  where
    insert a Leaf = Node Leaf a Leaf
    insert a (Node left b right)
      | a < b = Node (insert a left) b right
      | otherwise = Node left b (insert a right)
    flatten Leaf rest = rest
    flatten (Node left a right) rest = flatten left (a : flatten right rest)

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let numbers = take size (iterate (\r -> (r * 69069 + 1) `mod` 4294967296) (size :: Int))
      sorted = sort numbers
  print (head sorted, sorted !! (size `div` 2), last sorted)
  print [method numbers == sorted | method <- [quickSort, heapSort, treeSort]]
