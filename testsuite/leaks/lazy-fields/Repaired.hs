-- | The fields are strict.
module Main (main) where

import Data.List (foldl')

data Statistics = Statistics {lowest :: !Int, highest :: !Int, total :: !Int}

observe :: Statistics -> Int -> Statistics
observe old x = Statistics {lowest = min x (lowest old), highest = max x (highest old), total = total old + x}

main :: IO ()
main = do
  let result = foldl' observe (Statistics maxBound minBound 0) [i * 7919 `mod` 10007 | i <- [1 .. 100000]]
  print (lowest result, highest result, total result)
