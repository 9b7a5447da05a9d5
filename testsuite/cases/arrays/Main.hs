-- Data.Array and Data.Ix.
module Main (main) where

import Control.Exception
import Data.Array

fails :: a -> IO Bool
fails value = (evaluate value >> return False) `catch` \(SomeException _) -> return True

editDistance :: String -> String -> Int
editDistance a b = table ! (length a, length b)
  where
    limits = ((0, 0), (length a, length b))
    table = listArray limits (map cell (range limits))
    cell (0, j) = j
    cell (i, 0) = i
    cell (i, j) = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (a !! (i - 1) /= b !! (j - 1))]

main :: IO ()
main = do
  let squares = array (1, 4) [(i, i * i) | i <- [4, 3 .. 1]] :: Array Int Int
      grid = listArray (('a', False), ('b', True)) [1 ..] :: Array (Char, Bool) Integer
  print (squares, bounds grid, indices grid, elems grid, assocs squares, grid ! ('b', False))
  print (squares // [(2, 0), (2, 7)], squares, accum (+) squares [(1, 5), (1, 5)], ixmap (0, 1) (+ 2) squares)
  print (accumArray (flip (:)) [] (0, 2) [(n `mod` 3, n) | n <- [1 .. 7]], fmap negate squares, sum squares, traverse Just grid)
  print (squares == squares, compare squares (fmap succ squares), Just (listArray (1, 0) ""), read "array (0,1) [(0,'a'),(1,'b')]" :: Array Int Char)
  print (range ((0, 0, 0), (1, 0, 1)), index ((1, 1), (3, 4)) (2, 3), inRange ('a', 'z') 'A', rangeSize ((1, 5), (3, 4)))
  print (editDistance "intention" "execution")
  let partial = listArray (0, 2) [1, undefined] :: Array Int Int
  mapM fails [squares ! 0, squares ! 5, partial ! 0, partial ! 1, partial ! 2, length (array (0, 1) [(2, ())]), index ((0, 0), (2, 2)) (0, 3)] >>= print
  let fibs = listArray (0, 3000) (0 : 1 : [(fibs ! (n - 1) + fibs ! (n - 2)) `mod` 1000003 | n <- [2 ..]]) :: Array Int Int
  print (fibs ! 3000)
