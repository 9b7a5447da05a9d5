{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude #-}
{- HLINT ignore "Use and" -}
{- HLINT ignore "Use or" -}
{- HLINT ignore "Use zip" -}
{- HLINT ignore "Use zip3" -}

-- | The Prelude's functions on lists. See Note [Writing for fusion] in "GHC.Base".
module GHC.List
  ( map, (++), filter, concat, concatMap, head, last, tail, init, uncons, null, length, (!!)
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, scanl, scanl', scanl1, scanr, scanr1
  , iterate, iterate', repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, reverse
  , and, or, any, all, elem, notElem, lookup, sum, product, maximum, minimum
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, errorEmptyList
  ) where

import GHC.Base
import GHC.Num

infixl 9 !!
infix 4 `elem`, `notElem`

errorEmptyList :: String -> a
errorEmptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")
{-# NOINLINE errorEmptyList #-}

-- * Parts of a list

head :: [a] -> a
head (x : _) = x
head [] = errorEmptyList "head"

tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = errorEmptyList "tail"

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

last :: [a] -> a
last [] = errorEmptyList "last"
last (first : rest) = go first rest
  where
    go x [] = x
    go _ (x : xs) = go x xs

init :: [a] -> [a]
init [] = errorEmptyList "init"
init (first : rest) = go first rest
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

null :: [a] -> Bool
null [] = True
null (_ : _) = False

length :: [a] -> Int
length xs = foldl' (\n _ -> n + 1) 0 xs

(!!) :: [a] -> Int -> a
list !! index
  | index < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go list index
  where
    go :: [b] -> Int -> b
    go [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- * Folds

foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl f start xs = foldr (\x next s acc -> next s (f acc x)) (\_ acc -> acc) xs realWorld# start
foldl' f start xs = foldr (\x next s !acc -> next s (f acc x)) (\_ acc -> acc) xs realWorld# start

foldl1, foldl1', foldr1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs
foldl1 _ [] = errorEmptyList "foldl1"
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = errorEmptyList "foldl1'"
foldr1 _ [] = errorEmptyList "foldr1"
foldr1 f (first : rest) = go first rest
  where
    go x [] = x
    go x (y : ys) = f x (go y ys)

and, or :: [Bool] -> Bool
and xs = foldr (&&) True xs
or xs = foldr (||) False xs

any, all :: (a -> Bool) -> [a] -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs
all p xs = foldr (\x rest -> p x && rest) True xs

elem, notElem :: Eq a => a -> [a] -> Bool
elem x ys = foldr (\y rest -> x == y || rest) False ys
notElem x ys = foldr (\y rest -> x /= y && rest) True ys

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup key pairs = foldr (\(k, v) rest -> if key == k then Just v else rest) Nothing pairs

sum, product :: Num a => [a] -> a
sum xs = accumulate eagerly (+) 0 xs
product xs = accumulate eagerly (*) 1 xs

maximum, minimum :: Ord a => [a] -> a
maximum [] = errorEmptyList "maximum"
maximum (x : xs) = accumulate eagerlyOrdered max x xs
minimum [] = errorEmptyList "minimum"
minimum (x : xs) = accumulate eagerlyOrdered min x xs

-- | 'foldl', or 'foldl'' if the first argument is 'seq', as it is where the function is strict anyway.
accumulate :: (a -> a -> a) -> (a -> a -> a) -> a -> [a] -> a
accumulate before f start xs =
  foldr (\x next s acc -> acc `before` next s (f acc x)) (\_ acc -> acc) xs realWorld# start
{-# INLINE accumulate #-}

reverse :: [a] -> [a]
reverse list = go list []
  where
    go [] done = done
    go (x : xs) done = go xs (x : done)

filter :: (a -> Bool) -> [a] -> [a]
filter p xs = build (\cons nil -> foldr (\x rest -> if p x then cons x rest else rest) nil xs)

concat :: [[a]] -> [a]
concat xss = build (\cons nil -> foldr (\xs rest -> foldr cons rest xs) nil xss)

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = build (\cons nil -> foldr (\x rest -> foldr cons rest (f x)) nil xs)

-- * Scans

scanl, scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl f = go
  where
    go acc list = acc : case list of
      [] -> []
      x : xs -> go (f acc x) xs
scanl' f = go
  where
    go !acc list = acc : case list of
      [] -> []
      x : xs -> go (f acc x) xs

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 _ [] = []
scanr1 f (first : rest) = go first rest
  where
    go x [] = [x]
    go x (y : ys) = let later = go y ys in f x (head later) : later

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr f end = foldr (\x later -> f x (head later) : later) [end]

-- * Infinite lists

iterate, iterate' :: (a -> a) -> a -> [a]
iterate f start = build (\cons _ -> let go x = cons x (go (f x)) in go start)
iterate' f start = build (\cons _ -> let go x = let !next = f x in cons x (go next) in go start)

repeat :: a -> [a]
repeat x = build (\cons _ -> let xs = cons x xs in xs)

replicate :: Int -> a -> [a]
replicate (I# count) x = build (\cons nil ->
  let go n = if isTrue# (n <=# 0#) then nil else cons x (go (n -# 1#))
  in go count)

cycle :: [a] -> [a]
cycle [] = errorEmptyList "cycle"
cycle xs = let ring = xs ++ ring in ring

-- * Sublists

take, drop :: Int -> [a] -> [a]
take count xs = build (\cons nil ->
  let step x next (s :: State# RealWorld) !n = cons x (if n == (1 :: Int) then nil else next s (n - 1))
  in if count <= 0 then nil else foldr step (\_ !_ -> nil) xs realWorld# count)
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = build (\cons nil -> foldr (\x rest -> if p x then cons x rest else nil) nil xs)
dropWhile p list = go list
  where
    go (x : xs) | p x = go xs
    go xs = xs

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span p list = go list
  where
    go (x : xs) | p x = let (front, back) = go xs in (x : front, back)
    go xs = ([], xs)
break p list = span (\x -> not (p x)) list

-- * Zips

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (,) xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (,,) xs ys zs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ys = build (\cons nil ->
  let step x next (s :: State# RealWorld) others = case others of
        [] -> nil
        y : rest -> cons (f x y) (next s rest)
  in foldr step (\_ _ -> nil) xs realWorld# ys)

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f as bs cs = build (\cons nil ->
  let go (x : xs) (y : ys) (z : zs) = cons (f x y z) (go xs ys zs)
      go _ _ _ = nil
  in go as bs cs)

unzip :: [(a, b)] -> ([a], [b])
unzip pairs = foldr (\(x, y) ~(xs, ys) -> (x : xs, y : ys)) ([], []) pairs

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 triples = foldr (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], []) triples
