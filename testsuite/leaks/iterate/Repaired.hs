-- | Each state is evaluated before the next is made.
module Main (main) where

import Data.List (foldl')

advance :: Int -> Int
advance seed = (seed * 1103515245 + 12345) `mod` 2147483648

simulate :: Int -> Int
simulate steps = foldl' (\seed _ -> advance seed) 1 [1 .. steps]

main :: IO ()
main = print (simulate 300000)
