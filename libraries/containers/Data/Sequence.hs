{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}

-- | Finite sequences, with quick access to both ends, and joining and splitting in logarithmic time.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl
  , null, length, ViewL (..), viewl, ViewR (..), viewr, scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Applicative (Alternative, liftA2)
import qualified Control.Applicative as Applicative
import Control.DeepSeq
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Array (Array, Ix, elems)
import Data.Containers.Shared
import Data.Data.Class
import Data.Foldable (fold, foldl', foldr', toList)
import Data.Functor.Classes
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Semigroup (stimes)
import Data.Sequence.FingerTree
import Data.String (IsString (..))
import Data.Typeable (gcast1)
import GHC.Generics (Generic)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip
  , zip, zip3, zipWith, zipWith3
  )
import Text.Read (Read (..))

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>
infixl 9 !?

newtype Seq a = Seq (Tree a)
  deriving (Functor)

-- * The ends

data ViewL a = EmptyL | a :< Seq a
  deriving (Data, Generic, Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Data, Generic, Eq, Ord, Show, Read, Functor, Foldable, Traversable)

pattern Empty :: Seq a
pattern Empty = Seq Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| xs <- (viewl -> x :< xs)
  where
    x :<| xs = x <| xs

pattern (:|>) :: Seq a -> a -> Seq a
pattern xs :|> x <- (viewr -> xs :> x)
  where
    xs :|> x = xs |> x

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case viewLeft tree of
  Just (Leaf x, rest) -> x :< Seq rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case viewRight tree of
  Just (Leaf x, rest) -> Seq rest :> x
  _ -> EmptyR

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (cons (Leaf x) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (snoc tree (Leaf x))

(><) :: Seq a -> Seq a -> Seq a
Seq a >< Seq b = Seq (append a b)

null :: Seq a -> Bool
null xs = length xs == 0

length :: Seq a -> Int
length (Seq tree) = treeSize tree

-- * Construction

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton x = x <| empty

fromList :: [a] -> Seq a
fromList xs = foldl' (|>) empty xs

viaList :: ([a] -> [b]) -> Seq a -> Seq b
viaList f = fromList . f . toList

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\i _ -> f i) (replicate n ())

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . elems

counted :: String -> Int -> a -> a
counted function n result = if n < 0 then error (function ++ " takes a nonnegative integer argument") else result

replicate :: Int -> a -> Seq a
replicate n x = counted "replicate" n (Seq (copies n (Leaf x)))

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action = counted "replicateA" n (sequenceA (replicate n action))
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n xs
  | n <= length xs = take n xs
  | null xs = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = case n `quotRem` length xs of (times, more) -> repeated times xs >< take more xs

repeated :: Int -> Seq a -> Seq a
repeated !times (Seq tree) = Seq (maybe Nil (copies times) (asNode tree))

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x = counted "iterateN" n (fromList (List.take n (iterate f x)))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = reverse . unfoldr (fmap (\(next, x) -> (x, next)) . f)

-- * Positions

inside :: Int -> Seq a -> Bool
inside i !xs = i >= 0 && i < length xs

lookup :: Int -> Seq a -> Maybe a
lookup i xs@(Seq tree)
  | inside i xs, Leaf x <- findLeaf i tree = Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index xs i = fromMaybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show i)) (lookup i xs)

changeLeaf :: (a -> Node a) -> Int -> Seq a -> Seq a
changeLeaf f i xs@(Seq tree) = if inside i xs then Seq (adjustLeaf f i tree) else xs

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = changeLeaf (Leaf . f)
adjust' f = changeLeaf (\x -> Leaf $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update i x = changeLeaf (const (Leaf x)) i
insertAt i x xs = case splitAt i xs of (before, after) -> before >< x <| after

take, drop, deleteAt :: Int -> Seq a -> Seq a
take i = fst . splitAt i
drop i = snd . splitAt i
deleteAt i xs@(Seq tree)
  | inside i xs, (before, _, after) <- splitTree i tree = Seq (append before after)
  | otherwise = xs

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i xs@(Seq !tree)
  | i <= 0 = (empty, xs)
  | i >= length xs = (xs, empty)
  | otherwise = case splitTree i tree of (before, x, after) -> (Seq before, Seq (cons x after))

-- * Subsequences

tails, inits :: Seq a -> Seq (Seq a)
tails (Seq tree) = Seq (suffixes (Leaf . Seq) tree) |> empty
inits (Seq tree) = empty <| Seq (prefixes (Leaf . Seq) tree)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf !n xs
  | null xs = empty
  | n <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = Seq (mapDividing (splitAt . (* n)) const xs (copies ((length xs - 1) `quot` n + 1) (Leaf ())))

-- | The part that the scan passes over comes first, from whichever end it starts.
breakl, breakr, spanl, spanr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl p xs = splitAt (fromMaybe (length xs) (findIndexL p xs)) xs
breakr p xs = case splitAt (maybe 0 (+ 1) (findIndexR p xs)) xs of (before, after) -> (after, before)
spanl p = breakl (not . p)
spanr p = breakr (not . p)
partition p = foldl' (\(yes, no) x -> if p x then strictPair (yes |> x) no else strictPair yes (no |> x)) (empty, empty)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL p = fst . spanl p
takeWhileR p = fst . spanr p
dropWhileL p = snd . spanl p
dropWhileR p = snd . spanr p
filter p = viaList (List.filter p)

-- * Searching

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL p = List.findIndices p . toList
findIndicesR p xs = map (length xs - 1 -) (List.findIndices p (foldl (flip (:)) [] xs))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p = listToMaybe . findIndicesL p
findIndexR p = listToMaybe . findIndicesR p

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

-- * Transformations

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (mirror tree)

intersperse :: a -> Seq a -> Seq a
intersperse separator (Seq tree) = drop 1 (Seq (expand 2 (Node2 2 (Leaf separator) . Leaf) tree))

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = viaList (List.scanl f start)

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = viaList (List.scanr f end)

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs = if null xs then error "scanl1 takes a nonempty sequence as an argument" else viaList (List.scanl1 f) xs
scanr1 f xs = if null xs then error "scanr1 takes a nonempty sequence as an argument" else viaList (List.scanr1 f) xs

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = sortBy compare
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order xs = foldl' (flip seq) () xs `seq` viaList (List.sortBy order) xs
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = viaList (List.sortOn key)
unstableSortOn = sortOn

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (mapDividing (\n !i -> let !j = i + n in (i, j)) f 0 tree)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f xs = case mapWithIndex f xs of Seq tree -> Seq <$> sequenceA tree

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . List.zip [0 ..] . toList

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr (uncurry f) end . List.zip [0 ..] . toList

-- * Zips

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f !xs ys = case take (length ys) xs of
  Seq tree -> Seq (mapDividing splitAt (\share x -> f x (index share 0)) (take (length xs) ys) tree)

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f xs ys = zipWith ($) (zipWith f xs ys)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f xs ys zs = zipWith ($) (zipWith3 f xs ys zs)

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip !pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

-- * Instances

instance Foldable Seq where
  foldMap f (Seq tree) = foldMap f tree
  foldr f end (Seq tree) = foldr f end tree
  foldl' f start (Seq tree) = foldLeft f start tree
  foldr' f end (Seq tree) = foldRight (flip f) end tree
  length = length
  null = null

instance Traversable Seq where
  traverse f (Seq !tree) = Seq <$> traverse f tree

instance Eq a => Eq (Seq a) where
  (==) = eq1

instance Ord a => Ord (Seq a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (Seq a) where
  readPrec = readFromList readPrec fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes = repeated . fromIntegral

instance Monoid (Seq a) where
  mempty = empty

instance Applicative Seq where
  pure = singleton
  (<*>) = liftA2 id
  liftA2 _ (Seq Nil) _ = empty
  liftA2 f (Seq tree) ys@(Seq block) = case asNode block of
    Nothing -> empty
    Just node -> Seq (expand (length ys) (\x -> fmap (f x) node) tree)
  xs *> ys = repeated (length xs) ys

instance Monad Seq where
  xs >>= f = foldl' (\done x -> done >< f x) empty xs
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance NFData a => NFData (Seq a) where
  rnf = rnf . toList

instance Eq1 Seq where
  liftEq same a b = length a == length b && liftEq same (toList a) (toList b)

instance Ord1 Seq where
  liftCompare order a b = liftCompare order (toList a) (toList b)

instance Show1 Seq where
  liftShowsPrec _ many precedence = showsUnaryWith (const many) "fromList" precedence . toList

instance Read1 Seq where
  liftReadPrec _ many = readFromList many fromList

instance MonadFix Seq where
  mfix f = fromFunction (length (f unknown)) (\i -> fix ((`index` i) . f))
    where
      unknown = error "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance Data a => Data (Seq a) where
  gfoldl _ start Empty = start empty
  gfoldl step start (x :<| xs) = start (<|) `step` x `step` xs
  gunfold step start constructor = if constrIndex constructor == 1 then start empty else step (step (start (<|)))
  toConstr whole = constructorWithTag whole (if null whole then 0 else 1)
  dataTypeOf = describeType "Data.Sequence.Seq" [("empty", [], False), ("<|", [], True)]
  dataCast1 x = gcast1 x
