{-# LANGUAGE BangPatterns #-}

-- | The first sample is taken before the function is made.
module Main (main) where

import Data.List (foldl')

samples :: Int -> [Int]
samples n = [i * 7919 `mod` 100003 | i <- [1 .. n]]

-- | Prints the total, and gives a function that scales by the first sample.
scaler :: [Int] -> IO (Int -> Int)
scaler xs = do
  let !first = head xs
  print (sum xs)
  return (* first)
{-# NOINLINE scaler #-}

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  scale <- scaler (samples (busy 45000))
  let work = busy 400000
  print work
  print (scale work)
