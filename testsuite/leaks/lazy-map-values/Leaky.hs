-- | `Data.Map` leaves each new count unevaluated.
--
-- Finding: thunk-chain from histogram
module Main (main) where

import Data.List (foldl')
import qualified Data.Map as Map

histogram :: [Int] -> Map.Map Int Int
histogram = foldl' (\counts key -> Map.insertWith (+) key 1 counts) Map.empty

samples :: Int -> [Int]
samples n = [i * i `mod` 23 | i <- [1 .. n]]

main :: IO ()
main = print (Map.toList (histogram (samples 120000)))
