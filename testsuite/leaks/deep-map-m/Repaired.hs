{-# LANGUAGE BangPatterns #-}

-- | `foldM` adds up the results as they come.
module Main (main) where

import Control.Monad (foldM)
import Control.Exception (evaluate)

measure :: Int -> IO Int
measure = evaluate . length . show

measureAll :: [Int] -> IO Int
measureAll = foldM (\ !total job -> (total +) <$> measure job) 0

main :: IO ()
main = measureAll [1 .. 300000] >>= print
