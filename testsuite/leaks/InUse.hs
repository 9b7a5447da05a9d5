-- | Sound algorithms that need a large heap. The argument chooses one, and none may get a finding.
module Main (main) where

import Control.Monad (forM_, when)
import Data.Array
import Data.Array.ST (newArray, readArray, runSTUArray, writeArray)
import qualified Data.Array.Unboxed as Unboxed
import Data.Foldable (toList)
import qualified Data.IntSet as IntSet
import Data.List (foldl', sort)
import qualified Data.Map.Strict as Map
import Data.Sequence (Seq (..))
import qualified Data.Sequence as Seq
import System.Environment (getArgs)

randoms :: Int -> Int -> [Int]
randoms count = take count . map (`div` 256) . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

-- | Builds a map of strings in order, and then looks up a part of them at random.
lookups :: Int -> Int
lookups n = foldl' (\total key -> total + length (table Map.! (key `mod` n))) 0 (randoms (n `div` 2) 1)
  where
    table = foldl' (\known key -> Map.insert key (show key) known) Map.empty [0 .. n - 1]

-- | One table waits while the other is built.
twoTables :: Int -> Int
twoTables n = Map.size left `seq` Map.size right `seq` Map.size (Map.intersectionWith (+) left right)
  where
    left = Map.fromList [(key, key) | key <- randoms n 1]
    right = Map.fromList [(key, key) | key <- randoms n 2]

sorting :: Int -> Int
sorting n = foldl' (\hash x -> (hash * 31 + x) `mod` 1000003) 0 (sort (randoms n 1))

sieve :: Int -> Int
sieve n = sum [length (show number) | (number, True) <- Unboxed.assocs isPrime]
  where
    isPrime = runSTUArray $ do
      marks <- newArray (2, 200 * n) True
      forM_ (takeWhile (\p -> p * p <= 200 * n) [2 ..]) $ \p -> do
        isUnmarked <- readArray marks p
        when isUnmarked $ forM_ [p * p, p * p + p .. 200 * n] $ \multiple -> writeArray marks multiple False
      return marks

-- | A lazy array that refers to itself.
memo :: Int -> Int
memo n = maximum (elems steps)
  where
    steps = listArray (1, n) (map count [1 .. n]) :: Array Int Int
    count 1 = 0
    count k = 1 + lookUp (if even k then k `div` 2 else 3 * k + 1)
    lookUp k = if k <= n then steps ! k else count k

-- | One list, walked many times.
walks :: Int -> Int
walks n = sum [length (concatMap show (filter (\x -> x `mod` 4 == k `mod` 4) numbers)) | k <- [1 .. 12]]
  where
    numbers = randoms n 1

-- | Each generation of a list is made from the one before.
generations :: Int -> Int
generations n = sum (foldl' advance (randoms n 1) [1 .. 30])
  where
    advance cells step = let new = map (\x -> (x * 3 + step) `mod` 65521) cells in sum new `seq` new

-- | Breadth first, with a set of what has been seen.
search :: Int -> Int
search n = go (Seq.singleton 1) (IntSet.singleton 1)
  where
    go Empty seen = IntSet.size seen
    go (node :<| queue) seen =
      let new = filter (`IntSet.notMember` seen) [node * k * 7919 `mod` (1000 * n + 3) `div` 500 * 500 + 1 | k <- [2, 3, 5]]
       in go (queue <> Seq.fromList new) $! foldl' (flip IntSet.insert) seen new

-- | A long queue, whose elements go round and round.
carousel :: Int -> Int
carousel n = sum (toList (foldl' turn (Seq.fromList [1 .. n]) [1 .. 4 * n]))
  where
    turn Empty _ = Empty
    turn (first :<| rest) step = (rest :|>) $! (first + step) `mod` 1009

data Heap = Leaf | Node Int Heap Heap

-- | A lazy skew heap, whose melds are done as they are needed.
priorities :: Int -> Int
priorities n = drain (foldl' (\heap key -> meld (Node key Leaf Leaf) heap) Leaf (randoms n 1)) 0
  where
    drain Leaf hash = hash
    drain (Node key left right) hash = drain (meld left right) $! (hash * 31 + key) `mod` 1000003
    meld Leaf heap = heap
    meld heap Leaf = heap
    meld one@(Node key left right) other@(Node rival _ _)
      | key <= rival = Node key (meld right other) left
      | otherwise = meld other one

main :: IO ()
main = do
  [name, size] <- getArgs
  let algorithms =
        [ ("lookups", lookups), ("two-tables", twoTables), ("sorting", sorting), ("sieve", sieve), ("memo", memo)
        , ("walks", walks), ("generations", generations), ("search", search), ("carousel", carousel)
        , ("priorities", priorities)
        ]
  mapM_ (\algorithm -> print (algorithm (read size))) (lookup name algorithms)
