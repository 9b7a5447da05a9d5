-- | Holds every sort of object at a census, which is taken inside a recursion.
module Main (main) where

import Control.Exception (evaluate)
import Data.Array (Array, listArray, (!))
import Data.IORef (newIORef, readIORef)
import System.Environment (getArgs)
import System.Mem (performGC)

data Colour = Red | Green deriving (Show)

newtype Metres = Metres Int deriving (Show)

-- | Each gives a list of a hundred closures of two words, none of which has been entered.
colours :: Int -> [Colour]
colours = several (\n rest -> (if even n then Red else Green) : rest)

distances :: Int -> [Metres]
distances = several (\n rest -> Metres (length (show n)) : rest)

tests :: Int -> [Int -> Int -> Bool]
tests = several (\n rest -> (\x y -> x + y > n) : rest)

several :: (Int -> [a] -> [a]) -> Int -> [a]
several add first = go first []
  where
    go n done = if n == first + 100 then done else go (n + 1) $! add n done

-- | Keeps its list over a census, and is small enough to be inlined.
keeper :: [Colour] -> IO ()
keeper kept = performGC >> print (last kept)

descend :: Int -> IO () -> IO Int
descend 0 action = 0 <$ action
descend n action = descend (n - 1) action >>= \below -> evaluate (below + n)

main :: IO ()
main = do
  n <- length <$> getArgs
  lengths <- evaluate (distances n)
  checks <- evaluate (tests n)
  kept <- evaluate (colours n)
  table <- evaluate (listArray (0, 99) [n ..] :: Array Int Int)
  power <- newIORef $! (3 :: Integer) ^ (1000 + n)
  total <- descend 1000 (keeper kept)
  digits <- length . show <$> readIORef power
  print (last lengths, last checks 1 2, table ! 99, total, digits)
