-- | Each search makes its own list.
module Main (main) where

import Data.List (foldl')

triangles :: Int -> [Int]
triangles from = scanl (+) (from * (from - 1) `div` 2) [from ..]

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  print (length (takeWhile (< 20000000000) (triangles 1)))
  print (busy 300000)
  print (sum (take 9 (triangles 2)))
