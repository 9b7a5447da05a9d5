-- | Parsers: prints generated JSON documents and parses them back.
module Main (main) where

import Json
import System.Environment (getArgs)

document :: Int -> Int -> Json
document 0 seed = case seed `mod` 4 of
  0 -> Null
  1 -> Boolean (even (seed `div` 4))
  2 -> Number (seed - 500000)
  _ -> Text ("item \"" ++ show seed ++ "\"")
document depth seed
  | even depth = Object [("key" ++ show (s `mod` 100), document (depth - 1) s) | s <- seeds]
  | otherwise = Array (map (document (depth - 1)) seeds)
  where
    seeds = [(seed * 7919 + k * 104729) `mod` 1000003 | k <- [0 .. 3 + seed `mod` 4]]

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  sequence_ [print (length text, decode text == Just json) | json <- map (document 6) [1 .. count], let text = encode json]
