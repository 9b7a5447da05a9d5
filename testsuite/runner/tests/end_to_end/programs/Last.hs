module Main (main, last') where

import System.Environment (getArgs)

main :: IO ()
main = do
  [countstr] <- getArgs
  let count = read countstr
  let xs = [4 * 2, 5 `div` 0] ++ replicate count 42
  print (head xs, last' xs)

last' (x : xs) = last' xs
last' [x] = x
