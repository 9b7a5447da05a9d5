module Main (main) where

import qualified Data.Map as Map

(<+>) :: Int -> Int -> Int
a <+> b = a + b * 2

table :: Map.Map Int Int
table = Map.fromList [(i, i * i) | i <- [1 .. 40000]]

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) <+> fib (n - 2)

mean :: [Int] -> Int
mean xs = sum xs `div` length xs

main :: IO ()
main = do
  print (fib 28)
  print (mean (map (\i -> table Map.! (1 + i `mod` 40000)) [1 .. 400000]))
