-- | A customer has no description.
module Main (main) where

import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')

newtype Customer = Customer {balance :: Int}

customers :: Int -> IntMap.IntMap Customer
customers n = IntMap.fromList [(i, Customer i) | i <- [1 .. n]]

main :: IO ()
main = do
  let table = customers 6000
      pay total i = total + length (show (balance (table IntMap.! (1 + i * 7919 `mod` 6000))))
  print (foldl' pay 0 [1 .. 300000])
