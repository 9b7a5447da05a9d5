-- Each list would take more than the heap limit, if anything held on to it.
module Main (main) where

import Control.Monad
import Data.IORef
import Data.List (foldl')

size :: Int
size = 1500000

from :: Int -> [Int]
from n = n `seq` n : from (n + 1)
{-# NOINLINE from #-}

-- A top-level constant must be freed once no code can reach it.
constant :: [Int]
constant = take size (from 1)
{-# NOINLINE constant #-}

-- The thunk under evaluation must not keep its free variable alive.
lastOf :: [Int] -> Maybe Int
lastOf xs = Just (last xs)
{-# NOINLINE lastOf #-}

-- Nor must a frame keep a variable that is dead.
lengthPlus :: [Int] -> Int -> Int
lengthPlus xs n = case length xs of l -> l + n
{-# NOINLINE lengthPlus #-}

main :: IO ()
main = do
  print (foldl' (+) 0 constant)
  print (lastOf (take size (from 2)))
  print (lengthPlus (takeWhile (< size) (from 3)) 1)
  print (maximum (take size (from 5)), minimum (map toInteger (take size (from 6))))
  print (maximum (map fromIntegral (take size (from 7))) :: Double)
  print (maximum [(n `mod` 7, n) | n <- take size (from 8)])
  ref <- newIORef 0
  forM_ (take size (from 4)) (\n -> modifyIORef' ref (+ n))
  readIORef ref >>= print
