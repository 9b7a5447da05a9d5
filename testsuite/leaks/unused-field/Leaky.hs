-- | Each customer carries a description that nothing reads.
--
-- Finding: void from describe
module Main (main) where

import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')

data Customer = Customer {balance :: !Int, description :: ![Int]}

describe :: Int -> [Int] -> [Int]
describe 0 codes = codes
describe n codes = describe (n - 1) (n : codes)

customers :: Int -> IntMap.IntMap Customer
customers n = IntMap.fromList [(i, Customer i (describe (20 + i `mod` 20) [])) | i <- [1 .. n]]

main :: IO ()
main = do
  let table = customers 6000
      pay total i = total + length (show (balance (table IntMap.! (1 + i * 7919 `mod` 6000))))
  print (foldl' pay 0 [1 .. 300000])
