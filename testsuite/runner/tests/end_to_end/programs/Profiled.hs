-- Every count in this program's profile can be worked out by hand.
import Control.Monad (when)
import Data.List (foldl')
import System.Environment (getArgs)

-- `fib 20` makes 21891 calls, and `fib 10` makes 177.
fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

heavy, light :: Int -> Int
heavy n = fib (2 * n)
light n = fib n

-- Keeps a million list cells alive while it walks them again and again.
hoard :: Int -> Int
hoard n = foldl' (\total k -> total + {-# SCC "walk" #-} foldl' (+) k cells) 0 [1 .. 100]
  where cells = {-# SCC "cells" #-} build n []

build :: Int -> [Int] -> [Int]
build 0 cells = cells
build n cells = build (n - 1) (n : cells)

unused :: Int -> Int
unused n = n + 1

main :: IO ()
main = do
  args <- getArgs
  print (heavy 10 + light 10)
  print (hoard 1000000)
  when (args == ["fail"]) (error (show (unused 0)))
