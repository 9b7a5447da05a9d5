-- A `let` that has always been needed turns into one that never ends and is not needed.
module Main (main) where

import Data.List (foldl')

data Box = Box Int

-- Each use is inlined, so that each hazard gets a `let` of its own.
trial :: String -> (Int -> Int) -> IO ()
trial name hazard = putStrLn (name ++ " " ++ show (foldl' step 0 [1 .. 30000]))
  where
    box n = let x = if dangerous n then hazard n else n + 1 in opaque (Box x)
    step total n = case box n of Box x -> if dangerous n then total else total + x
{-# INLINE trial #-}

dangerous :: Int -> Bool
dangerous n = n `mod` 10000 == 0
{-# NOINLINE dangerous #-}

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

spin, descend :: Int -> Int
spin n = if n == 1 then 0 else spin (n + 2)
descend n = if n == 1 then 0 else 1 + descend (n + 2)

main :: IO ()
main = do
  trial "loop without allocation" spin
  trial "endless recursion" descend
  trial "endless allocation" (\n -> length (reverse [toInteger n ..]))
  trial "cyclic list" (\n -> length (let xs = n : xs in xs))
  trial "black hole" (\n -> let x = opaque (+ n) x in x)
  trial "gigantic Integer" (\n -> fromInteger (toInteger n ^ (10 ^ 12 :: Integer) `mod` 7))

  -- Work that is abandoned half way and needed after all gives the right answer.
  let boxes = [opaque (Box (foldl' (+) 0 (opaque [1 .. if dangerous n then 200000 else 2]))) | n <- [1 .. 30000]]
  print (foldl' (\total (Box x) -> total + x) 0 boxes)
