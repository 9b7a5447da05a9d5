-- A `let` that has always been needed turns into one that fails and is not needed.
module Main (main) where

import Control.Exception
import Data.Array
import Data.List (foldl')

data Box = Box Int

-- Each use is inlined, so that each hazard gets a `let` of its own.
trial :: String -> (Int -> Int) -> IO ()
trial name hazard = do
  let box n = let x = hazard n in opaque (Box x)
      step total n = case box n of Box x -> if dangerous n then total else total + x
  putStrLn (name ++ " " ++ show (foldl' step 0 [1 .. 30000]))
  outcome <- case box 10000 of Box x -> try (evaluate x)
  putStrLn (either (\(SomeException _) -> "  raises when demanded") show outcome)
{-# INLINE trial #-}

dangerous :: Int -> Bool
dangerous n = n `mod` 10000 == 0
{-# NOINLINE dangerous #-}

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

table :: Array Int Int
table = listArray (0, 9) [1 ..]

broken :: Int
broken = error "a constant"
{-# NOINLINE broken #-}

main :: IO ()
main = do
  trial "error" (\n -> if dangerous n then error "unneeded" else n)
  trial "division" (\n -> 1000000 `div` (n `mod` 10000))
  trial "overflow" (\n -> minBound `quot` (if dangerous n then -1 else maxBound))
  trial "pattern" (\n -> case dangerous n of False -> n)
  trial "index" (\n -> table ! (if dangerous n then n * n * n else n `mod` 10))
  trial "constant" (\n -> if dangerous n then broken else 1)
  trial "nested" (\n -> sum (map (\k -> if dangerous n && k == 3 then throw Overflow else k) (opaque [1 .. 4])))
