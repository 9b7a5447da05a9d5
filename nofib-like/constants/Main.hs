{-# LANGUAGE TupleSections #-}

-- | Big integers: many digits of e, pi and the square root of two, by binary splitting and Newton's method.
module Main (main) where

import Data.Char (digitToInt)
import System.Environment (getArgs)

-- | @scale@ times the sum, over k from 1 to n, of the product of the first k fractions @term@.
series :: (Integer -> (Integer, Integer)) -> Integer -> Integer -> Integer
series term n scale = scale * total `div` denominator
  where
    (_, denominator, total) = split 1 n
    split from to
      | from == to = let (p, q) = term from in (p, q, p)
      | otherwise =
          let middle = (from + to) `div` 2
              (p1, q1, t1) = split from middle
              (p2, q2, t2) = split (middle + 1) to
           in (p1 * p2, q1 * q2, t1 * q2 + p1 * t2)

euler, archimedes, pythagoras :: Integer -> Integer
euler digits = 10 ^ digits + series (1,) (digits `div` 3 + 100) (10 ^ digits)
archimedes digits = 16 * arctangent 5 - 4 * arctangent 239
  where
    arctangent x = (10 ^ digits + series (\k -> (1 - 2 * k, (2 * k + 1) * x * x)) (terms x) (10 ^ digits)) `div` x
    terms x = ceiling (fromInteger digits / logBase 10 (fromInteger (x * x) :: Double))
pythagoras 0 = 1
pythagoras digits = improve (improve (improve (pythagoras half * 10 ^ (digits - half))))
  where
    half = digits `div` 2
    improve x = (x + 2 * 100 ^ digits `div` x) `div` 2

main :: IO ()
main = do
  [digits] <- map read <$> getArgs
  sequence_
    [ putStrLn (take 40 text ++ " " ++ show (sum (map digitToInt text)))
    | constant <- [euler, archimedes, pythagoras]
    , let text = show (constant (digits + 10) `div` 10 ^ (10 :: Int))
    ]
