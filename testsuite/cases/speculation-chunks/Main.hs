{-# LANGUAGE BangPatterns #-}
-- Recursions whose speculation is a loop, on inputs that are whole, lazy in places, endless or broken.
module Main (main) where

import Control.Exception
import Control.Monad
import Data.List (foldl')

data Chain = End | Link !Int Chain !Bool | Other Double Chain

chain :: Int -> Chain
chain n
  | n == 0 = End
  | otherwise = Link (n * 4611686018427387) (chain (n - 1)) (even n)

total :: Int -> Chain -> Int
total !acc End = acc
total !acc (Link n rest flag) = total (if flag then acc + n else acc - n) rest
total !acc (Other _ rest) = total acc rest

append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

-- The arguments change places at each turn.
interleave :: [a] -> [a] -> [a]
interleave [] ys = ys
interleave (x : xs) ys = x : interleave ys xs

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys) = if x <= y then x : merge xs (y : ys) else y : merge (x : xs) ys

pairs :: [a] -> [b] -> [(a, b)]
pairs (x : xs) (y : ys) = (x, y) : pairs xs ys
pairs _ _ = []

steps :: Double -> Double -> [Double]
steps !x !dx = x : steps (x + dx) dx

whole :: [a] -> [a]
whole xs = length xs `seq` xs
{-# NOINLINE whole #-}

digest :: [Int] -> Int
digest = foldl' (\h x -> h * 31 + x) 7

main :: IO ()
main = do
  let sizes = [n `mod` 41 | n <- [1 .. 6000]]
  print (digest [total 0 (chain (n * 50)) | n <- take 200 sizes])
  print (digest [digest (append (whole [1 .. n]) [n]) | n <- sizes])
  print (digest [digest (append (append (whole [1 .. n]) (map (* n) [1 .. 5])) (whole [n, 3])) | n <- sizes])
  print (digest [digest (interleave (whole [1 .. n]) (whole [100 .. 120])) | n <- sizes])
  print (digest [digest (merge (whole [1, 3 .. n]) (whole [0, 5 .. 60])) | n <- sizes])
  print (digest [digest (map (uncurry (-)) (pairs (whole [1 .. n]) (cycle [n, 2]))) | n <- sizes])
  print (sum [sum (take n (steps (fromIntegral n) 0.5)) | n <- sizes])
  print (digest [digest (map fromEnum ("a literal that is long, naïve → 𝕏 " ++ show n)) | n <- sizes])
  print (digest [digest (take n (append (append (whole [1 .. n]) (error "tail")) undefined)) | n <- sizes])
  caught <- forM sizes $ \n -> try (evaluate (digest (append (append (whole [1 .. n]) (error (show n))) [])))
  print (digest [either (\(ErrorCall message) -> read message) negate outcome | outcome <- caught])
