-- Int is 64 bits wide, although values that fit 63 bits have another representation.
module Main (main) where

import Control.Exception
import Data.Bits
import Data.List (sort)

edges :: [Int]
edges = [minBound, minBound + 1, -2 ^ 62 - 1, -2 ^ 62, -2 ^ 31, -7, -1, 0, 1, 2, 2 ^ 32, 2 ^ 62 - 1, 2 ^ 62, maxBound]
{-# NOINLINE edges #-}

digest :: [Int] -> Int
digest = foldl (\h n -> h * 1000003 + n) 17

classify :: Int -> String
classify 4611686018427387903 = "largest small"
classify 4611686018427387904 = "smallest large"
classify (-9223372036854775808) = "least"
classify 0 = "zero"
classify _ = "-"

attempt :: Int -> IO ()
attempt n = try (evaluate n) >>= \r -> print (r :: Either ArithException Int)

main :: IO ()
main = do
  mapM_ (\f -> print (map f edges)) [id, (+ 1), subtract 1, (* 2), negate, abs, signum, (`div` 4), (`rem` 8), (`mod` 3), (`quot` 2)]
  print [digest [f a b | a <- edges, b <- edges] | f <- [(+), (-), (*), min, max, (.&.), (.|.), xor]]
  print [digest [f a b | a <- edges, b <- edges, b /= 0, b /= -1] | f <- [div, mod, quot, rem]]
  print (sort (reverse edges) == edges, length [() | a <- edges, b <- edges, a == b], map classify edges)
  print [(divMod a b, quotRem a b) | a <- [7, -7 :: Int], b <- [2, -2]]
  mapM_ attempt [1 `div` 0, 1 `mod` 0, 1 `quot` 0, 1 `rem` 0, head edges `div` (-1), head edges `quot` (-1), head edges `mod` (-1), head edges `rem` (-1)]
  print (map (read . show) edges == edges, map (fromInteger . toInteger) edges == edges)
  print (fromInteger (2 ^ 64 + 5) :: Int, fromInteger (-2 ^ 63 - 1) :: Int, 9223372036854775808 :: Int, 3 ^ 50 :: Int)
  print ([maxBound - 1 :: Int ..], [minBound + 1, minBound :: Int ..], [2 ^ 62 - 1 .. 2 ^ 62 :: Int], [0, 2 ^ 62 :: Int ..])
  print [(shiftL 1 n, shiftR (-8) n) :: (Int, Int) | n <- [0, 1, 62, 63, 64, 100]]
  print (map popCount edges, map countLeadingZeros edges, map countTrailingZeros edges)
  print (rotateL (minBound + 1 :: Int) 1, complement 0 :: Int, testBit (-1 :: Int) 63, clearBit (-1 :: Int) 63)
  print (map fromIntegral edges :: [Word], maxBound `div` (3 :: Word), (maxBound :: Word) > 1, 0 - 1 :: Word)
  print (map fromIntegral edges :: [Double], gcd 12 (-18 :: Int), lcm 4 (6 :: Int), gcd 0 (0 :: Int))
