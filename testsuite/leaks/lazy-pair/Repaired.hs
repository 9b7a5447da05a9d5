{-# LANGUAGE BangPatterns #-}

-- | The step forces both components.
module Main (main) where

import Data.List (foldl')

sumAndCount :: [Int] -> (Int, Int)
sumAndCount = foldl' step (0, 0)
  where
    step (!total, !count) x = (total + x, count + 1)

main :: IO ()
main = print (sumAndCount [1 .. 200000])
