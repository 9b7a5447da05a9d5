-- | The list is built when it is needed.
module Main (main) where

import Control.Exception (evaluate)
import Data.List (foldl')

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  print (busy 400000)
  total <- evaluate (sum [1 .. 150000 :: Int])
  print total
