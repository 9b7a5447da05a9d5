-- | The summary's fields are strict.
module Main (main) where

import Data.List (foldl')

data Summary = Summary {size :: !Int, title :: !String}

document :: Int -> String
document n = unwords (map show [1 .. n])

summarise :: String -> Summary
summarise text = length start `seq` Summary (length text) start
  where
    start = take 5 text
{-# NOINLINE summarise #-}

-- | Other work, which needs next to no memory.
busy :: Int -> Int
busy n = foldl' (\total i -> total + length (show i)) 0 [1 .. n]

main :: IO ()
main = do
  let summary = summarise (document (busy 9000))
  print (size summary)
  print (busy 400000)
  putStrLn (title summary)
