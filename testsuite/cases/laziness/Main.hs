-- Call by need: cycles work, and nothing is evaluated twice or without cause.
module Main (main) where

import Control.Exception
import Data.IORef
import System.IO.Unsafe

data Tree = Leaf Int | Fork Tree Tree deriving Show
data Ring = Ring Ring Int Ring

replaceByMinimum :: Tree -> Tree
replaceByMinimum tree = result
  where
    (result, least) = go tree
    go (Leaf n) = (Leaf least, n)
    go (Fork l r) = let (l', a) = go l; (r', b) = go r in (Fork l' r', min a b)

ring :: [Int] -> Ring
ring xs = first
  where
    (first, final) = link final xs first
    link before [] after = (after, before)
    link before (y : ys) after = let this = Ring before y next; (next, end) = link this ys after in (this, end)

hamming :: [Integer]
hamming = 1 : foldr1 merge [map (* k) hamming | k <- [2, 3, 5]]
  where
    merge l@(a : as) r@(b : bs) | a < b = a : merge as r | a > b = b : merge l bs | otherwise = a : merge as bs

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

counted :: Int -> Int
counted n = unsafePerformIO (modifyIORef counter (+ 1) >> return n)
{-# NOINLINE counted #-}

evaluations :: Show a => a -> IO ()
evaluations value = do
  writeIORef counter 0
  putStr (show value)
  readIORef counter >>= \n -> putStrLn (" after " ++ show n)

constant :: Int
constant = counted 100

-- Raising the arity of these would repeat the work.
adder :: Int -> Int -> Int
adder n = let m = counted n in \k -> m + k

chooser :: Int -> Int -> Int
chooser n = if counted n > 0 then (+ 1) else subtract 1

main :: IO ()
main = do
  print (replaceByMinimum (Fork (Leaf 3) (Fork (Leaf 1) (Leaf 2))))
  print (take 7 [n | Ring _ n _ <- iterate (\(Ring back _ _) -> back) (ring [1, 2, 3])])
  print (hamming !! 500, let fibs = 0 : 1 : zipWith (+) fibs (tail fibs) in fibs !! 200)
  print (let cells = map ($ cells) [const 1, \c -> c !! 2 + 1, \c -> head c * 10, length] in cells)
  evaluations (let x = counted 1 in x + x)
  evaluations (fst (counted 2, counted 3))
  evaluations (map (+ constant) [1, 2, 3])
  evaluations (constant + 1)
  evaluations (map (adder 4) [1, 2, 3])
  evaluations (map (chooser 5) [1, 2, 3])
  evaluations (length (map counted [10 .. 20]))
  evaluations (let xs = map counted [30 .. 39] in (sum xs, maximum xs))
  evaluations (let (a, b) = if counted 6 > 0 then (1, 2) else (3, 4) in a + b)
  evaluations (map (`div` counted 7) [7, 14])
  stream <- let from n = unsafeInterleaveIO (print n >> (n :) <$> from (n + 1)) in from (1 :: Int)
  putStrLn "nothing yet"
  evaluate (stream !! 2) >>= print
  try (evaluate (show (throw Overflow :: [Int]))) >>= either (\e -> print (e :: ArithException)) (const (putStrLn "a bracket"))
