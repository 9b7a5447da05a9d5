-- | The program that wrote sample2.hall, built with @-prof -auto-all@ and run with
-- @+RTS -hall --census-every=1g@.
module Main (main) where

import Control.Exception (evaluate)
import Debug.Trace (traceMarkerIO)
import System.Environment (getArgs)
import System.Mem (performGC)

build :: Int -> [Int] -> [Int]
build 0 done = done
build n done = build (n - 1) (n : done)

-- | Takes a census at the bottom of its recursion.
descend :: Int -> IO Int
descend 0 = 0 <$ performGC
descend n = descend (n - 1) >>= \below -> evaluate (below + n)

main :: IO ()
main = do
  arguments <- getArgs
  cells <- evaluate (build (20000 + length arguments) [])
  traceMarkerIO "built ✓"
  total <- descend 40000
  print (total + sum cells)
