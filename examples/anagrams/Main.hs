-- | Finds the largest families of anagrams among made-up words. `make demo` profiles this program.
module Main (main) where

import Data.List (sortOn)
import Index (Index, families, insertAll)
import Words (vocabulary)

largest :: Int -> Index -> [[String]]
largest count = take count . sortOn (negate . length) . families

describe :: [String] -> String
describe family = show (length family) ++ " words: " ++ unwords (take 5 family) ++ " ..."

main :: IO ()
main = mapM_ (putStrLn . describe) (largest 3 (insertAll (vocabulary 200000)))
