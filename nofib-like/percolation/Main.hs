-- | Mutable state: clusters of a random lattice, by union-find in the ST monad.
module Main (main) where

import Control.Monad (filterM, forM, replicateM, when)
import Control.Monad.ST
import Data.Array
import Data.STRef
import System.Environment (getArgs)

newtype Cell s = Cell (STRef s (Link s)) deriving (Eq)

data Link s = Root Int | Parent (Cell s)

-- | The root of a cell's cluster, and the cluster's size.
find :: Cell s -> ST s (Cell s, Int)
find cell@(Cell ref) = do
  link <- readSTRef ref
  case link of
    Root size -> pure (cell, size)
    Parent parent -> do
      found <- find parent
      writeSTRef ref (Parent (fst found))
      pure found

unite :: Cell s -> Cell s -> ST s ()
unite a b = do
  (rootA, m) <- find a
  (rootB, n) <- find b
  when (rootA /= rootB) $ do
    let (Cell small, large@(Cell ref)) = if m < n then (rootA, rootB) else (rootB, rootA)
    writeSTRef small (Parent large)
    writeSTRef ref (Root (m + n))

-- | The number of clusters and the size of the largest, when each bond is open by even chance.
clusters :: Int -> Int -> (Int, Int)
clusters size seed = runST $ do
  random <- newSTRef seed
  let coin = modifySTRef random (\r -> r * 16807 `mod` 2147483647) >> (< 1073741824) <$> readSTRef random
  cells <- listArray ((1, 1), (size, size)) <$> replicateM (size * size) (Cell <$> newSTRef (Root 1))
  open <- filterM (const coin) [(p, q) | p@(i, j) <- indices cells, q <- [(i + 1, j), (i, j + 1)], inRange (bounds cells) q]
  mapM_ (\(p, q) -> unite (cells ! p) (cells ! q)) open
  links <- forM (elems cells) (\(Cell ref) -> readSTRef ref)
  let sizes = [n | Root n <- links]
  pure (length sizes, maximum sizes)

main :: IO ()
main = do
  [size, count] <- map read <$> getArgs
  mapM_ (print . clusters size) [1 .. count]
