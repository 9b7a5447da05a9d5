-- | A large live heap: a trie of all short substrings of a text, kept while it answers queries.
module Main (main) where

import Data.List (foldl', tails)
import System.Environment (getArgs)

-- | How many strings pass through a node, and where they go next.
data Trie = Trie !Int [(Char, Trie)]

insert :: Trie -> String -> Trie
insert (Trie n edges) [] = Trie (n + 1) edges
insert (Trie n edges) (c : cs) = Trie (n + 1) (follow edges)
  where
    follow [] = [(c, insert (Trie 0 []) cs)]
    follow ((d, child) : rest)
      | c == d = (d, insert child cs) : rest
      | otherwise = (d, child) : follow rest

nodes :: Trie -> Int
nodes (Trie _ edges) = 1 + sum (map (nodes . snd) edges)

-- | The length of the longest prefix that occurs more than once.
repeated :: Trie -> String -> Int
repeated (Trie _ edges) (c : cs) | Just child@(Trie n _) <- lookup c edges, n > 1 = 1 + repeated child cs
repeated _ _ = 0

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let text = take size (concatMap (\n -> show (n * n * n `mod` 999983)) [1 :: Int ..])
      trie = foldl' insert (Trie 0 []) (map (take 16) (tails text))
  print (nodes trie)
  print (maximum (map (repeated trie) (tails text)))
  print (sum (map (repeated trie . show) [1 .. 5 * size]))
