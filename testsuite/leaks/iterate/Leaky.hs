-- | Indexing the list of states evaluates none of them.
--
-- Finding: thunk-chain from simulate
module Main (main) where

advance :: Int -> Int
advance seed = (seed * 1103515245 + 12345) `mod` 2147483648

simulate :: Int -> Int
simulate steps = iterate advance 1 !! steps

main :: IO ()
main = print (simulate 300000)
