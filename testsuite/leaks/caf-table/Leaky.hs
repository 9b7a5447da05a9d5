-- | The table is needed only at the start, but an error message at the end mentions it.
--
-- Finding: caf from squares, held by squares
module Main (main) where

import Control.Monad (when)
import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')

squares :: IntMap.IntMap Int
squares = IntMap.fromList [(i * i, i) | i <- [1 .. 40000]]

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  print (sum squares)
  let work = busy 800000
  print work
  when (work < 0) $ putStrLn ("overflow, with a table of " ++ show (IntMap.size squares))
