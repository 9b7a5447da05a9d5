-- | Integers of a few words: Pollard's rho method with the Miller-Rabin test.
module Main (main) where

import Data.List (sort)
import System.Environment (getArgs)

smallPrimes :: [Integer]
smallPrimes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]

powerMod :: Integer -> Integer -> Integer -> Integer
powerMod _ _ 0 = 1
powerMod m base n
  | even n = powerMod m (base * base `mod` m) (n `div` 2)
  | otherwise = base * powerMod m base (n - 1) `mod` m

-- | For numbers without a small prime factor.
isPrime :: Integer -> Bool
isPrime n = all passes smallPrimes
  where
    (evens, odds) = span even (iterate (`div` 2) (n - 1))
    passes base =
      let squares = take (length evens) (iterate (\x -> x * x `mod` n) (powerMod n base (head odds)))
       in head squares == 1 || (n - 1) `elem` squares

divisor :: Integer -> Integer
divisor n = head [d | c <- [1 ..], let d = race (\x -> (x * x + c) `mod` n) 2 2, d /= n]
  where
    race step slow fast =
      let (slow', fast') = (step slow, step (step fast))
       in case gcd (slow' - fast') n of
            1 -> race step slow' fast'
            d -> d

factors :: Integer -> [Integer]
factors 1 = []
factors n
  | p : _ <- filter ((== 0) . mod n) smallPrimes = p : factors (n `div` p)
  | isPrime n = [n]
  | otherwise = let d = divisor n in sort (factors d ++ factors (n `div` d))

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  mapM_ (print . factors . (+ 10 ^ (23 :: Int))) [1 .. count]
