{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE NoMonomorphismRestriction #-}
-- Inferred groups with dictionaries, and the sharing that they must keep.
import Data.Ratio

-- Exponential unless the recursive uses share one list.
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

evens = 0 : zipWith (\a b -> a + b - b + 1) odds odds
odds = zipWith (\a b -> a + b - b + 1) evens evens

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

(swap, twice) = (\(a, b) -> (b, a), \f -> f . f)

classify 0 = "zero"
classify (-1.5) = "minus one and a half"
classify _ = "other"

data Point = Point { x, y :: Int }

-- The fields are matched in the order written, so `x` is never looked at.
onAxis Point { y = 0, x = 0 } = True
onAxis _ = False

main :: IO ()
main = do
  print (fibs !! 90 :: Integer, fibs !! 20 :: Double, evens !! 60 :: Int)
  print (isEven (10 :: Int), isOdd (7 :: Double))
  print (swap (1, 'a'), swap ("b", True), twice (* 2) 3, twice ('x' :) "")
  let count 0 acc = acc
      count n acc = count (n - 1) (acc + 1)
      up 0 = []
      up n = down (n - 1) ++ [n]
      down 0 = []
      down n = n : up (n - 1)
  print (count (3 :: Int) 0.5, count (2 :: Double) (1 % 2), up (4 :: Int), down (3 :: Double))
  mapM_ putStrLn [classify (0 :: Double), classify (-3 % 2), classify (1 :: Float)]
  print (1.25e-1 :: Rational, 12e2 :: Rational, 0.0 :: Rational)
  print (onAxis (Point undefined 1))
  let !ring = 'r' : ring
  putStrLn (take 3 ring)
