{-# LANGUAGE BangPatterns #-}

-- | Both answers are found at the start.
module Main (main) where

import Data.List (foldl')
import qualified Data.Map.Strict as Map

buildIndex :: Int -> Map.Map Int Int
buildIndex n = Map.fromDistinctAscList [(i, i * i `mod` 1009) | i <- [1 .. n]]

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  let index = buildIndex (busy 20000)
      !largest = maximum index
  print (sum index)
  print (busy 800000)
  print largest
