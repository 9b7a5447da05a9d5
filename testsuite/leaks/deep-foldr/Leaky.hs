-- | `foldr` with a strict operator needs a frame for each element.
--
-- Finding: deep-stack from digits
module Main (main) where

digits :: [String] -> Int
digits = foldr (\word total -> let size = length word in size `seq` size + total) 0

main :: IO ()
main = print (digits (map show [1 .. 300000 :: Int]))
