-- Unbounded arithmetic, above all where a value changes representation.
module Main (main) where

import Control.Exception
import Data.Bits
import Data.Ratio

edges :: [Integer]
edges = 0 : [sign * (2 ^ power + offset) | power <- [1, 31, 62, 63, 64, 128, 200], offset <- [-1, 0, 1], sign <- [1, -1]]

digest :: [Integer] -> Int
digest = foldl (\h c -> h * 31 + fromEnum c) 0 . show

main :: IO ()
main = do
  print edges
  print [digest [f a b | a <- edges, b <- edges] | f <- [(+), (-), (*), gcd, lcm, max, (.&.), (.|.), xor]]
  print [digest [f a b | a <- edges, b <- edges, b /= 0] | f <- [div, mod, quot, rem]]
  print [digest (map f edges) | f <- [negate, abs, signum, complement, succ, (`shiftL` 65), (`shiftR` 1), (`shiftR` 64), (`shiftR` 300)]]
  print (and [(a + b) - b == a && compare a b == compare (a - b) 0 | a <- edges, b <- edges])
  print (and [q * b + r == a | a <- edges, b <- tail edges, (q, r) <- [divMod a b, quotRem a b]])
  print (map (read . show) edges == edges, map fromInteger edges :: [Int], map (`testBit` 63) edges)
  print (product [1 .. 40], length (show (3 ^ 20000)), digest [7 ^ 5000 `div` 11 ^ 1000], read (replicate 40 '9') + 1)
  print ([2 ^ 63 - 2 .. 2 ^ 63], [2 ^ 64, 2 ^ 63 .. 0], read "0x10000000000000000" + read " -0o17", Just (-2 ^ 70))
  print (fromInteger (2 ^ 200) :: Double, fromInteger (10 ^ 400) :: Double, truncate (1e30 :: Double), popCount (2 ^ 100 - 1 :: Integer))
  try (evaluate (2 ^ 100 `mod` 0)) >>= \r -> print (r :: Either ArithException Integer)
  print (3 % 4 + 1 % 6, 2 % (-4), recip (-2 % 3), (2 % 3) ^^ (-2), numerator (6 % 8), denominator (0 % 5), Just (1 % 2))
  print (sum [1 % n | n <- [1 .. 50]], compare (1 % 3) (2 % 7), [1 % 2, 1 .. 2], read "3 % 6" :: Rational, 1.25e-3 :: Rational)
  print [(truncate r, round r, ceiling r, floor r) | r <- [5 % 2, 7 % 2, -5 % 2, -1 % 3]]
  print (properFraction (-7 % 2), approxRational (pi :: Double) 0.001, 1 % 2 + 1 % 3 :: Ratio Int)
  try (evaluate (1 % 0)) >>= \r -> print (r :: Either ArithException Rational)
