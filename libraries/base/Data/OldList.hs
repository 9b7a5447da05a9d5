{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude #-}
{- HLINT ignore "Use unwords" -}
{- HLINT ignore "Use group" -}
{- HLINT ignore "Use elemIndex" -}
{- HLINT ignore "Use elemIndices" -}
{- HLINT ignore "Use nub" -}
{- HLINT ignore "Use delete" -}
{- HLINT ignore "Use union" -}
{- HLINT ignore "Use intersect" -}
{- HLINT ignore "Use >" -}
{- HLINT ignore "Use insert" -}

-- | The functions of "Data.List", all on lists alone.
module Data.OldList
  ( module GHC.List
  , lines, words, unlines, unwords, singleton, intersperse, intercalate, transpose, subsequences, permutations
  , mapAccumL, mapAccumR, unfoldr, dropWhileEnd, stripPrefix, group, groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , find, partition, elemIndex, elemIndices, findIndex, findIndices
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Maybe
import GHC.Base
import GHC.List hiding (errorEmptyList)
import GHC.Num
import GHC.Real
import GHC.Unicode (isSpace)

infix 5 \\

-- * Text

lines, words :: String -> [String]
lines [] = []
lines text = let (line, others) = firstLine text in line : others
words text = case dropWhile isSpace text of
  [] -> []
  c : rest -> let (word, others) = firstWord rest in (c : word) : others

-- | The later pieces are a field of the pair, so that they keep nothing of the first alive.
firstLine, firstWord :: String -> (String, [String])
firstLine [] = ([], [])
firstLine (c : rest)
  | c == '\n' = ([], lines rest)
  | otherwise = let (line, others) = firstLine rest in (c : line, others)
firstWord [] = ([], [])
firstWord (c : rest)
  | isSpace c = ([], words rest)
  | otherwise = let (word, others) = firstWord rest in (c : word, others)

unlines, unwords :: [String] -> String
unlines ls = foldr (\line rest -> line ++ '\n' : rest) [] ls
unwords ws = intercalate " " ws

-- * Transformations

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : foldr (\y rest -> separator : y : rest) [] xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (xs : xss) = xs ++ foldr (\ys rest -> separator ++ ys ++ rest) [] xss

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : heads) : transpose (xs : rests)
  where
    (heads, rests) = unzip [(y, ys) | y : ys <- rows]

subsequences, permutations :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : [ys | later <- nonEmpty xs, ys <- [later, x : later]]

-- Each round moves one more element into every permutation of those before it, and leaves the rest alone.
permutations list = list : rounds [] list
  where
    rounds _ [] = []
    rounds before (x : after) = foldr everywhere (rounds (x : before) after) (permutations before)
      where
        everywhere order more = let whole = order ++ after in go whole (0 :: Int) order
          where
            go _ !_ [] = more
            go whole position (_ : rest) = placeAt position whole : go whole (position + 1) rest
        placeAt 0 ys = x : ys
        placeAt position ys = case ys of
          y : rest -> y : placeAt (position - 1) rest
          [] -> [x]

mapAccumL, mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL f = go
  where
    go s [] = (s, [])
    go s (x : xs) = let { (s', y) = f s x; (s'', ys) = go s' xs } in (s'', y : ys)
mapAccumR f start = foldr (\x ~(s, ys) -> let (s', y) = f s x in (s', y : ys)) (start, [])

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f start = build (\cons nil ->
  let go seed = case f seed of
        Nothing -> nil
        Just (x, next) -> cons x (go next)
  in go start)

-- * Sublists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd p xs = foldr (\x rest -> if p x && null rest then [] else x : rest) [] xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy same list = go list
  where
    go [] = []
    go (x : xs) = let (run, rest) = span (same x) xs in (x : run) : go rest

inits, tails :: [a] -> [[a]]
inits list = [] : go 1 list
  where
    go !_ [] = []
    go n (_ : xs) = take n list : go (n + 1) xs
tails list = build (\cons nil ->
  let go xs = cons xs (case xs of { [] -> nil; _ : rest -> go rest })
  in go list)

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isSuffixOf suffix list = lead suffix list
  where
    lead [] ahead = follow list ahead
    lead (_ : xs) (_ : ahead) = lead xs ahead
    lead _ [] = False
    follow (_ : behind) (_ : ahead) = follow behind ahead
    follow behind _ = suffix == behind
isInfixOf part list = any (isPrefixOf part) (tails list)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- * Searching

find :: (a -> Bool) -> [a] -> Maybe a
find p xs = listToMaybe (filter p xs)

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p xs = foldr (\x ~(yes, no) -> if p x then (x : yes, no) else (yes, x : no)) ([], []) xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = listToMaybe (findIndices p xs)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = build (\cons nil ->
  let step x next (s :: State# RealWorld) !i = if p x then cons i (next s (i + 1)) else next s (i + 1)
  in foldr step (\_ !_ -> nil) xs realWorld# 0)

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete x xs = deleteBy (==) x xs

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy same x list = go list
  where
    go [] = []
    go (y : ys) = if same x y then ys else y : go ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys = foldl (\rest y -> deleteBy same y rest) xs ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys
  | null xs || null ys = []
  | otherwise = filter (\x -> any (same x) ys) xs

-- * Order

sort :: Ord a => [a] -> [a]
sort xs = mergeSort (\x y -> compare x y == GT) xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = mergeSort (\x y -> order x y == GT) xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn f [x] = [f x `seq` x]
sortOn f xs = [x | (_, x) <- sortBy (\(a, _) (b, _) -> compare a b) [(key, x) | x <- xs, let !key = f x]]

-- | Stable and lazy. It starts from the runs that the input already has, so sorted input takes linear time.
mergeSort :: (a -> a -> Bool) -> [a] -> [a]
mergeSort above list = mergeAll (runs list)
  where
    runs (x : y : rest) = if above x y then falling y [x] rest else rising y [x] rest
    runs short = [short]
    falling x run (y : rest) | above x y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (above x y) = rising y (x : run) rest
    rising x run rest = let !ordered = foldl' (flip (:)) [x] run in ordered : runs rest

    mergeAll [run] = run
    mergeAll several = mergeAll (mergePairs several)
    mergePairs (xs : ys : rest) = let !merged = merge xs ys in merged : mergePairs rest
    mergePairs short = short
    merge left@(x : xs) right@(y : ys) = if above x y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x list = go list
  where
    go (y : ys) | GT <- order x y = y : go ys
    go ys = x : ys

maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy _ [] = errorWithoutStackTrace "List.maximumBy: empty list"
maximumBy order xs = foldl1' (\x y -> if order x y == GT then x else y) xs
minimumBy _ [] = errorWithoutStackTrace "List.minimumBy: empty list"
minimumBy order xs = foldl1' (\x y -> if order x y == GT then y else x) xs

-- * Counting in any type

genericLength :: Num i => [a] -> i
genericLength xs = foldr (\_ n -> 1 + n) 0 xs

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake n list
  | n > 0, x : xs <- list = x : genericTake (n - 1) xs
  | otherwise = []
genericDrop n list
  | n > 0, _ : xs <- list = genericDrop (n - 1) xs
  | otherwise = list

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list
  | n > 0, x : xs <- list = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
  | otherwise = ([], list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n = case compare n 0 of
  EQ -> x
  GT -> genericIndex xs (n - 1)
  LT -> errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x
