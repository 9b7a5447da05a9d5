-- | `foldl'` needs none.
module Main (main) where

import Data.List (foldl')

digits :: [String] -> Int
digits = foldl' (\total word -> total + length word) 0

main :: IO ()
main = print (digits (map show [1 .. 300000 :: Int]))
