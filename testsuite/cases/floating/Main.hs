-- Exact conversions between floating point, text and rationals.
module Main (main) where

import Data.Complex
import Numeric

samples :: [Double]
samples = [0, -0.0, 1, 0.1, 0.09999, 0.1 + 0.2, 1 / 3, 9999999, 1e7, 123456.789, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 1e22, 1e23, 2 ^ 53 + 2, 1 / 0, -1 / 0]

nan :: Double
nan = 0 / 0
{-# NOINLINE nan #-}

scattered :: [Double]
scattered = [encodeFloat (n `mod` 2 ^ 53) (fromInteger (n `mod` 2000) - 1074) | n <- take 150 (iterate next 1)]
  where next n = (n * 6364136223846793005 + 1442695040888963407) `mod` (2 ^ 64 - 59)

main :: IO ()
main = do
  print (samples, nan, Just (-1.5), Just (-0.0))
  print (map realToFrac (take 10 (drop 2 samples)) :: [Float], 3.4028235e38 :: Float, 1e-45 :: Float, 16777217 :: Float)
  print (all (\x -> read (show x) == x) (samples ++ scattered), foldl (\h c -> h * 31 + fromEnum c) 0 (show scattered))
  print (map read ["1", " 2.5 ", "-1e-2", "(3E2)", "9007199254740993", "2.4703282292062328e-324", "1e400", "1e-400", "NaN", "0x10"] :: [Double])
  print (reads "1." :: [(Double, String)], reads ".5" :: [(Double, String)], reads "1e" :: [(Double, String)])
  print (nan == nan, nan /= nan, nan < 1, nan >= 1, compare nan 1, 0 == (-0.0 :: Double), abs (-0.0), signum (-0.0), negate 0 :: Double)
  print [(isNaN x, isInfinite x, isDenormalized x, isNegativeZero x) | x <- [nan, 1 / 0, 5e-324, -0.0]]
  print [(truncate x, round x, ceiling x, floor x) :: (Int, Int, Integer, Integer) | x <- [0.5, 1.5, 2.5, -0.5, -2.5, -2.7, 1e15 + 0.5 :: Double]]
  print (properFraction (-3.75 :: Double) :: (Int, Double), round (2.5 :: Float) :: Integer, floor (-1e20 :: Double) :: Integer)
  print (map decodeFloat [1, -0.1, 0, 5e-324 :: Double], decodeFloat (0.1 :: Float), significand 8.0, exponent 8.0, scaleFloat 10000 1.0)
  print (floatDigits nan, floatRange nan, floatRange (1 :: Float), toRational (0.1 :: Double), fromRational (1 / 3) :: Float)
  print (map ($ 0.5) [sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, atanh, (** 3), logBase 2 :: Double -> Double])
  print (map ($ 2) [sqrt, exp, log, sin, (/ 3), (* pi) :: Float -> Float], 2 ^^ (-3), sqrt (-1))
  print ([atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -1 :: Double]], [0.1, 0.2 .. 0.5 :: Double], fromEnum (3.9 :: Double))
  putStrLn (unwords [f digits x "" | f <- [showEFloat, showFFloat, showGFloat], digits <- [Nothing, Just 0, Just 2], x <- [0, 0.005, 2.5, -999.999, 1e21 :: Double]])
  print (floatToDigits 10 (0.15625 :: Double), showHex 48879 "", showOct 64 "", readHex "fFx", readOct "78", readDec "12a", readFloat "1.5e1x" :: [(Double, String)])
  let z = 3 :+ 4 :: Complex Double
  print (z * z, z / (1 :+ 2), magnitude z, conjugate z, sqrt ((-4) :+ 0 :: Complex Double), polar z, mkPolar 2 0.5, exp z, z ^ 3, signum z)
  print (decodeFloat (0 / 0 :: Double), decodeFloat (0 / 0 :: Float), decodeFloat (sqrt (-1) :: Double))
