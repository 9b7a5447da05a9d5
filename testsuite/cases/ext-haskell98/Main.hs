{-# LANGUAGE Haskell98 #-}
-- What Haskell 2010 dropped: n+k patterns and contexts on data types.
module Main (main) where

data Eq a => Set a = Set [a]

size :: Eq a => Set a -> Int
size (Set xs) = length xs

fibonacci :: Integer -> Integer
fibonacci (n + 2) = fibonacci (n + 1) + fibonacci n
fibonacci n = n

-- Without BangPatterns this defines an operator.
(!) :: [a] -> Int -> a
xs ! n = xs !! n

main :: IO ()
main = print (map fibonacci [-1, 0, 1, 10], size (Set "ab"), "abc" ! 1, let forall = 1; foreign = 2 in forall + foreign)
