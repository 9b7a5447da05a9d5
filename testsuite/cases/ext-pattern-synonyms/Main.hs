{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
-- Pattern synonyms of each direction, across modules.
module Main (main) where

import Queue (Queue (..), pattern Origin, pattern Even)

pattern Head :: a -> [a]
pattern Head x <- x : _

pattern Twin a b = (Just a, [b])

total :: Queue Int -> Int
total Empty = 0
total (x :< rest) = x + total rest

main :: IO ()
main = do
  print (total (1 :< 2 :< Empty), [x | Head x <- ["ab", "", "c"]], Twin 1 'a', [a + b | Twin a b <- [Twin 1 2, (Nothing, [])]])
  print (Origin, [() | Origin <- [(0, 0), (0, 1)]], [half | Even half <- [1 .. 6]])
