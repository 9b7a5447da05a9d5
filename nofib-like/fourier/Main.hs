-- | Floating point: squares polynomials by the fast Fourier transform, on lists of complex numbers.
module Main (main) where

import Data.Complex
import System.Environment (getArgs)

-- | The length must be a power of two. The sign chooses the direction.
transform :: Double -> [Complex Double] -> [Complex Double]
transform _ [x] = [x]
transform sign xs = zipWith (+) evens twisted ++ zipWith (-) evens twisted
  where
    (left, right) = deal xs
    evens = transform sign left
    twisted = zipWith (*) (iterate (* cis (sign * 2 * pi / fromIntegral (length xs))) 1) (transform sign right)

deal :: [a] -> ([a], [a])
deal = foldr (\x ~(as, bs) -> (x : bs, as)) ([], [])

square :: [Int] -> [Int]
square coefficients = [round (realPart z / size) | z <- transform 1 (map (\z -> z * z) (transform (-1) padded))]
  where
    padded = map fromIntegral (coefficients ++ map (const 0) coefficients)
    size = fromIntegral (length padded)

main :: IO ()
main = do
  [power, count] <- map read <$> getArgs
  sequence_
    [ print (sum squared == sum polynomial ^ (2 :: Int), maximum squared)
    | seed <- [1 .. count]
    , let polynomial = [(k * k + seed * k) `mod` 97 | k <- [1 .. 2 ^ power]]
          squared = square polynomial
    ]
