-- | The number is forced before it is wrapped.
module Main (main) where

import Data.List (foldl')

keepLargest :: Maybe Integer -> Integer -> Maybe Integer
keepLargest Nothing x = Just x
keepLargest (Just best) x = Just $! max best x

main :: IO ()
main = print (foldl' keepLargest Nothing [i * i `mod` 10007 | i <- [1 .. 150000]])
