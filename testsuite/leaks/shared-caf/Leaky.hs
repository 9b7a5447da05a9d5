-- | The constant keeps every number that the first search has passed, for the sake of the second.
--
-- Finding: caf from triangles, held by triangles
module Main (main) where

import Data.List (foldl')

triangles :: [Int]
triangles = scanl (+) 0 [1 ..]

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  print (length (takeWhile (< 20000000000) triangles))
  print (busy 300000)
  print (sum (take 10 triangles))
