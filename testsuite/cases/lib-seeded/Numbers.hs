{-# LANGUAGE ScopedTypeVariables #-}
module Numbers (numbers) where

import Data.Complex
import Data.Fixed
import Data.Ratio
import Seeded
import Text.Read

-- | A number near zero or near one end of its type.
newtype Edge = Edge Int

instance Seeded Edge where
  seeded = (\base offset -> Edge ([0, 0, minBound] !! base + offset)) <$> below 3 <*> seeded

real :: Int -> Double
real n = fromIntegral n / 3

complex :: (Int, Int) -> Complex Double
complex (a, b) = real a :+ real b

-- | The last digits of a transcendental function depend on the C library.
rounded :: Complex Double -> [String]
rounded (a :+ b) = [if isNaN x || isInfinite x then "-" else show (round (x * 1e9) :: Integer) | x <- [a, b]]

numeral :: [Int] -> String
numeral = map ("0119.e-x( )a" !!) . map (+ 3)

numbers :: [(String, Outcome)]
numbers =
  [ "division" === \(Edge a, Edge b) -> (rem a b, mod a b, quotRem a b, divMod a b, gcd a b)
  , "Int ranges" === \(Edge a, (Edge b, Edge c)) -> map (take 5) [[a ..], [a .. b], [a, b ..], [a, b .. c]]
  , "Word ranges" === \(Edge a, (Edge b, Edge c)) -> let w = fromIntegral :: Int -> Word in map (take 5) [[w a ..], [w a, w b .. w c]]
  , "other ranges" === \(a, (b, c)) -> (take 9 [real a, real b .. real c], [real a .. real b], take 9 [toInteger a, toInteger b .. toInteger c])
  , "conversions" === \(Edge a) -> let w = fromIntegral a :: Word in (fromIntegral w :: Int, fromIntegral (toInteger w * 5) :: Word, fromIntegral w :: Integer)
  , "power" === \(a, n :: Int) -> (real a ^^ (n * 3), toInteger a ^ n, lcm a n)
  , "ratio" === \(a :: Int, (b, c)) -> let r = a % b in (r + 1 % 2, r * r, [f r :: Int | f <- [round, floor, ceiling, truncate]], approxRational (real a) (real c / 9))
  , "fixed" === \(a, b) -> let x = realToFrac (real a) :: Centi in (Just x, x * x, showFixed True x, read (show x) == x, x / fromIntegral b, mod' (real a) (real b))
  , "complex" === \(a, b) -> let (x, y) = (complex a, complex b) in (x * y, x / y, abs x, signum x, sqrt x)
  , "complex functions" === \a -> [rounded (f (complex a)) | f <- [exp, log, sin, tan, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, (** 1.5)]]
  , "read" === \xs -> let s = numeral xs in (reads s :: [(Int, String)], reads s :: [(Double, String)], lex s)
  , "read back" === \(x :: [(Int, [Int])]) -> readMaybe (show (Just x, Left 'a' :: Either Char ())) == Just (Just x, Left 'a' :: Either Char ())
  ]
