{-# LANGUAGE BangPatterns #-}

-- | One pass finds both the sum and the length.
module Main (main) where

import Data.List (foldl')

readings :: Int -> [Double]
readings n = [fromIntegral (i * i `mod` 101) | i <- [1 .. n]]

mean :: [Double] -> Double
mean xs = total / fromIntegral count
  where
    (total, count) = foldl' (\(!t, !c) x -> (t + x, c + 1)) (0, 0 :: Int) xs

main :: IO ()
main = print (mean (readings 200000))
