-- | Grows, walks, forces, shares and drops lazy trees at random, with a census after every few steps.
module Main (main) where

import Control.Exception (evaluate)
import Control.Monad (when)
import Data.IORef (IORef, newIORef, readIORef, writeIORef)
import System.Mem (performGC)

-- | Each constructor with fields takes three words.
data Tree = Tip | Stem Int Tree | Fork Tree Tree

next :: Int -> Int
next seed = (seed * 1103515245 + 12345) `mod` 2147483648

-- | A number below the limit.
pick :: Int -> Int -> Int
pick seed limit = seed `div` 1024 `mod` limit

grow :: Int -> Int -> Tree
grow 0 _ = Tip
grow depth seed
  | pick seed 3 == 0 = Fork (grow (depth - 1) (next seed)) (grow (depth - 1) (next (seed + 1)))
  | otherwise = Stem seed (grow (depth - 1) (next seed))

-- | Builds its cells at once, and uses none of them.
stack :: Int -> Tree -> Tree
stack 0 tree = tree
stack n tree = stack (n - 1) $! Stem n tree

walk :: Int -> Tree -> Int
walk 0 tree = tree `seq` 0
walk _ Tip = 0
walk depth (Stem _ rest) = 1 + walk (depth - 1) rest
walk depth (Fork left right) = 1 + walk (depth - 1) left + walk (depth `div` 2) right

mirror :: Tree -> Tree
mirror Tip = Tip
mirror (Stem n rest) = Stem n (mirror rest)
mirror (Fork left right) = Fork (mirror right) (mirror left)

-- | Looks at the constructor, and at no field.
isStem :: Tree -> Int
isStem Stem {} = 1
isStem _ = 0

act :: Int -> IORef Tree -> IORef Tree -> IO Int
act seed one other = do
  this <- readIORef one
  that <- readIORef other
  case pick seed 9 of
    0 -> 0 <$ writeIORef one (grow 12 seed)
    1 -> 0 <$ (evaluate (stack (pick (next seed) 6) this) >>= writeIORef one)
    2 -> 0 <$ writeIORef one (mirror that)
    3 -> 0 <$ writeIORef one (Fork this that)
    4 -> 0 <$ evaluate this
    5 -> evaluate (isStem this)
    _ -> evaluate (walk (pick (next seed) 14) this)

garden :: [IORef Tree] -> Int -> Int -> Int -> IO Int
garden _ 0 _ total = return total
garden beds steps seed total = do
  let bed draw = beds !! pick draw (length beds)
  found <- act seed (bed (next (seed + 2))) (bed (next (seed + 3)))
  total' <- evaluate (total + found)
  when (steps `mod` 5 == 0) performGC
  garden beds (steps - 1) (next seed) total'

main :: IO ()
main = do
  beds <- mapM (newIORef . grow 12) [1, 2, 3, 4, 5, 6]
  garden beds 300 2026 0 >>= print
