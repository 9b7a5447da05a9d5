-- | `foldl'` forces the pair at each step, but not what is in it.
--
-- Finding: thunk-chain from sumAndCount
module Main (main) where

import Data.List (foldl')

sumAndCount :: [Int] -> (Int, Int)
sumAndCount = foldl' step (0, 0)
  where
    step (total, count) x = (total + x, count + 1)

main :: IO ()
main = print (sumAndCount [1 .. 200000])
