-- | The list is built in full before the other work, and read only after it.
--
-- Finding: lag from countdown, held by main
module Main (main) where

import Control.Exception (evaluate)
import Data.List (foldl')

countdown :: Int -> [Int] -> [Int]
countdown 0 done = done
countdown n done = countdown (n - 1) (n : done)

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  numbers <- evaluate (countdown 150000 [])
  print (busy 400000)
  print (sum numbers)
