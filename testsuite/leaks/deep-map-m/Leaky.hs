-- | `mapM` in `IO` keeps a frame for each action until the last is done.
--
-- Finding: deep-stack from measureAll
module Main (main) where

import Control.Exception (evaluate)

measure :: Int -> IO Int
measure = evaluate . length . show

measureAll :: [Int] -> IO Int
measureAll jobs = sum <$> mapM measure jobs

main :: IO ()
main = measureAll [1 .. 300000] >>= print
