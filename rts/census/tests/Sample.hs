-- | The program that wrote sample.hall, built with @-prof -auto-all@ and run with
-- @+RTS -hall --census-every=1g@.
module Main (main) where

import Control.Exception (evaluate)
import System.Environment (getArgs)
import System.Mem (performGC)

build :: Int -> [Int] -> [Int]
build 0 done = done
build n done = build (n - 1) (n : done)

main :: IO ()
main = do
  arguments <- getArgs
  cells <- evaluate (build (1000 + length arguments) [])
  performGC
  total <- evaluate (sum cells)
  performGC
  print (if total < 0 then cells else [])
