-- | Lists whose lives are known. Each 'performGC' takes a census.
module Main (main) where

import Control.Exception (evaluate)
import Control.Monad (when)
import Data.IORef (IORef, newIORef, readIORef)
import Debug.Trace (traceMarkerIO)
import System.Environment (getArgs)
import System.Mem (performGC)

-- | Three words for each link.
data Chain = End | Link Int Chain

chain :: Int -> Chain -> Chain
chain 0 done = done
chain n done = chain (n - 1) (Link n done)

walk :: Chain -> IO Int
walk = evaluate . go 0
  where
    go :: Int -> Chain -> Int
    go n End = n
    go n (Link _ rest) = n `seq` go (n + 1) rest
{-# NOINLINE walk #-}

late, early, twice, never, cupboard :: Int -> IO Chain
late n = evaluate (chain (1000 + n) End)
early n = evaluate (chain (2000 + n) End)
twice n = evaluate (chain (4000 + n) End)
never n = evaluate (chain (8000 + n) End)
cupboard n = evaluate (chain (16000 + n) End)

store :: Chain -> IO (IORef Chain)
store links = newIORef links >>= evaluate
{-# NOINLINE store #-}

main :: IO ()
main = do
  n <- length <$> getArgs
  a <- late n
  b <- early n
  c <- twice n
  d <- never n
  e <- cupboard n >>= store
  before <- mapM walk [b, c]
  readIORef e >>= walk >>= print
  performGC
  traceMarkerIO "between"
  performGC
  -- Forcing a value is no use of it.
  _ <- evaluate d
  after <- mapM walk [a, c]
  performGC
  print (sum (before ++ after))
  when (n > 0) (readIORef e >>= \f -> mapM_ walk [b, d, f])
