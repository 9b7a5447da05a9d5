-- | Lazy streams: the primes as what a tree of merged multiples leaves out.
module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)

primes :: [Int]
primes = 2 : 3 : without [5, 7 ..] (mergeAll [[p * p, p * p + 2 * p ..] | p <- tail primes])

without :: Ord a => [a] -> [a] -> [a]
without (x : xs) (y : ys)
  | x < y = x : without xs (y : ys)
  | x == y = without xs ys
  | otherwise = without (x : xs) ys
without xs _ = xs

merge :: Ord a => [a] -> [a] -> [a]
merge (x : xs) (y : ys) = case compare x y of
  LT -> x : merge xs (y : ys)
  EQ -> x : merge xs ys
  GT -> y : merge (x : xs) ys
merge xs ys = xs ++ ys

-- | Merges endlessly many streams whose heads ascend.
mergeAll :: Ord a => [[a]] -> [a]
mergeAll ((x : xs) : rest) = x : merge xs (mergeAll (pairs rest))
  where
    pairs ((y : ys) : zs : more) = (y : merge ys zs) : pairs more
    pairs other = other
mergeAll _ = []

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let gaps = take count (zipWith (\p q -> (q - p, p)) primes (tail primes))
  print (primes !! count)
  print (length (filter ((== 2) . fst) gaps))
  print (foldl' max (0, 0) gaps)
