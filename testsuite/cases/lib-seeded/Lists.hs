{-# LANGUAGE ScopedTypeVariables #-}
module Lists (lists) where

import Data.Array
import Data.Foldable (foldr', foldrM, foldlM)
import Data.List
import qualified Data.List.NonEmpty as N
import Seeded
import Text.ParserCombinators.ReadP

type L = [Int]

text :: L -> String
text = map ("ab \n\t1,(\"\\\SO\200" !!) . map (+ 3)

lists :: [(String, Outcome)]
lists =
  [ "parts" === \(xs :: L) -> (head xs, last xs, init xs, tail xs)
  , "index" === \(xs :: L, n) -> (xs !! n, genericIndex xs n)
  , "take" === \(xs :: L, n) -> (take n xs, drop n xs, splitAt n xs, genericSplitAt n xs, replicate n 'x')
  , "span" === \(xs :: L) -> (span even xs, break even xs, dropWhileEnd odd xs, partition even xs, takeWhile odd xs)
  , "folds" === \(xs :: L) -> (foldl (-) 1 xs, foldr' (-) 1 xs, foldrM (\a b -> [a - b]) 0 xs, foldlM (\a b -> [a - b]) 0 xs)
  , "folds1" === \(xs :: L) -> (foldl1 (-) xs, foldr1 (-) xs, maximum xs, minimum xs)
  , "scans" === \(xs :: L) -> (scanl (-) 1 xs, scanl' (-) 1 xs, scanr (-) 1 xs, scanl1 (-) xs, scanr1 (-) xs)
  , "accumulate" === \(xs :: L) -> let f s x = (s - x, s * x) in (mapAccumL f 1 xs, mapAccumR f 1 xs)
  , "arrangements" === \(xs :: L) -> (permutations (take 4 xs), subsequences xs, inits xs, tails xs)
  , "transpose" === \(xss :: [L]) -> (transpose xss, intercalate [0] xss, concat xss, sort xss)
  , "contains" === \(xs :: L, ys :: L) -> [f (map even (take 2 xs)) (map even ys) | f <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]]
  , "sets" === \(xs :: L, ys) -> (nub xs, xs \\ ys, union xs ys, intersect xs ys, insert 2 xs, group xs)
  , "by" === \(xs :: L, ys) -> (nubBy (<) xs, deleteFirstsBy (<) xs ys, unionBy (<) xs ys, intersectBy (<) xs ys, groupBy (<) xs)
  , "stable" === \(xss :: [[(Int, Int)]]) -> let xs = concat xss in (sortOn fst xs, sortBy (\a b -> compare (snd b) (snd a)) xs)
  , "extremes" === \(xs :: L) -> let order a b = compare (even a) (even b) in (maximumBy order xs, minimumBy order xs)
  , "search" === \(xs :: L, x) -> (elemIndices x xs, findIndex even xs, find odd xs, lookup x (zip xs [0 :: Int ..]))
  , "zips" === \(xs :: L, ys :: L) -> (zip3 xs ys xs, unzip4 (zip4 xs ys ys xs), zipWith (-) xs ys)
  , "text" === \(xs, ys) -> let s = text (xs ++ ys) in (lines s, words s, unwords (lines s), unlines (words s), lex s, read (show s) == s)
  , "ReadP" === \xs -> readP_to_S (gather (many (satisfy (> ' ')) <++ string "x" +++ manyTill get (char ' '))) (text xs)
  , "NonEmpty" === \(xs :: L) -> let ys = N.fromList xs in (N.group1 ys, N.scanr1 (-) ys, ys >>= N.cons 1 . pure, N.groupAllWith even xs)
  , "array" === \(entries :: [(Int, Int)]) -> let a = accumArray (-) 0 (-3, 7) entries in (a, fmap (+ 1) a // take 1 entries, sum a)
  , "Ix" === \(bounds' :: ((Int, (Int, Int)), (Int, (Int, Int))), i) -> (rangeSize bounds', inRange bounds' i, map (index bounds') (range bounds'))
  ]
