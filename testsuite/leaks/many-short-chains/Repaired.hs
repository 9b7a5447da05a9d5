-- | `Data.IntMap.Strict` evaluates each new balance.
module Main (main) where

import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')

deposit :: IntMap.IntMap Int -> Int -> IntMap.IntMap Int
deposit balances amount = IntMap.adjust (+ amount) (amount `mod` 3000) balances

main :: IO ()
main = print (sum (foldl' deposit (IntMap.fromList [(account, 0) | account <- [0 .. 2999]]) [1 .. 90000]))
