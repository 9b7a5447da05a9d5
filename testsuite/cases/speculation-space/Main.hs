-- Aborting a speculation must cost neither space nor more than linear time.
module Main (main) where

import Data.List (foldl')

-- | Each state is a lazy copy of the one before, and only the last is read to its end. A speculation that
-- reads further descends through all the copies, and is aborted, again and again.
replace :: [Int] -> Int -> [Int]
replace state step = take 3 state ++ step : drop 4 state
{-# NOINLINE replace #-}

advance :: [Int] -> Int -> [Int]
advance state step = let next = replace state step in (next !! 3) `seq` next

main :: IO ()
main = do
  -- The later lines wait in a chain of selectors, which must still be one after an abortion.
  print (length (unlines (lines (replicate 3000000 'x' ++ "\nshort"))))
  print (foldl' advance [1 .. 13] [1 .. 20000])
