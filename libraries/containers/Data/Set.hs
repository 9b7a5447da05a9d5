-- | Ordered sets.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection
  , cartesianProduct, disjointUnion, filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition
  , split, splitMember, splitRoot, lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, maxView, minView
  , elems, toList, toAscList, toDescList, valid, showTree, showTreeWith
  ) where

import Control.DeepSeq
import Data.Containers.Drawing
import Data.Containers.Shared
import Data.Data.Class
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import qualified Data.Map.Internal as Map
import qualified Data.Map.Tree as Tree
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import Data.Set.Internal
import Data.Typeable (gcast1)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Text.Read (Read (..))

infixl 9 \\

sets :: (Map.Map a (), Map.Map a ()) -> (Set a, Set a)
sets (a, b) = (Set a, Set b)

-- * Construction

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (Tree.node x () Map.empty Map.empty)

fromList :: Ord a => [a] -> Set a
fromList xs = Set (Map.fromEntries (fmap (,()) xs))

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . fmap head . List.group
fromDescList = fromDistinctDescList . fmap head . List.group

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = Set (Tree.fromDistinctAscList (fmap (,()) xs))
fromDistinctDescList = fromDistinctAscList . reverse

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (empty : foldr' extend [] s)
  where
    extend x later = [Set (Tree.link x () Map.empty rest) | Set rest <- empty : later] ++ later

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set m) = Set (Map.edit (const x) (const (Just ())) x m)
delete x (Set m) = Set (Map.delete x m)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = (\present -> Set (Map.edit id (const (if present then Just () else Nothing)) x (asMap s)))
  <$> f (member x s)

-- * Queries

null :: Set a -> Bool
null = Map.null . asMap

size :: Set a -> Int
size = Map.size . asMap

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set m) = Map.member x m
notMember x s = not (member x s)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x = fmap fst . Map.lookupLT x . asMap
lookupGT x = fmap fst . Map.lookupGT x . asMap
lookupLE x = fmap fst . Map.lookupLE x . asMap
lookupGE x = fmap fst . Map.lookupGE x . asMap

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set a) (Set b) = Map.isSubmapOf a b
isProperSubsetOf (Set a) (Set b) = Map.isProperSubmapOf a b
disjoint (Set a) (Set b) = Map.disjoint a b

valid :: Ord a => Set a -> Bool
valid = Map.valid . asMap

-- * Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set a) (Set b) = Set (Map.union a b)
difference (Set a) (Set b) = Set (Map.difference a b)
(\\) = difference
intersection (Set a) (Set b) = Set (Map.intersection a b)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a !b = fromDistinctAscList [(x, y) | x <- toList a, y <- toList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = Set (Tree.concatenate (asMap (mapMonotonic Left a)) (asMap (mapMonotonic Right b)))

-- * Subsets

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter p = Set . Map.filterWithKey (const . p) . asMap
takeWhileAntitone p = Set . Map.takeWhileAntitone p . asMap
dropWhileAntitone p = Set . Map.dropWhileAntitone p . asMap

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p = sets . Map.partitionWithKey (const . p) . asMap
spanAntitone p = sets . Map.spanAntitone p . asMap

split :: Ord a => a -> Set a -> (Set a, Set a)
split x s = case splitMember x s of (below, _, above) -> (below, above)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember _ (Set Tree.Tip) = (empty, False, empty)
splitMember x (Set m) = case Map.splitLookup x m of (below, found, above) -> (Set below, isJust found, Set above)

splitRoot :: Set a -> [Set a]
splitRoot = fmap Set . Map.splitRoot . asMap

-- * Positions

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x = Map.lookupIndex x . asMap

findIndex :: Ord a => a -> Set a -> Int
findIndex x = fromMaybe (error "Set.findIndex: element is not in the set") . lookupIndex x

elemAt :: Int -> Set a -> a
elemAt i s = if i < 0 || i >= size s then error "Set.elemAt: index out of range" else fst (Map.elemAt i (asMap s))

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt i = Set . Map.editAt "Set.deleteAt" (\_ _ -> Nothing) i . asMap
take n = Set . Map.take n . asMap
drop n = Set . Map.drop n . asMap

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n = sets . Map.splitAt n . asMap

-- * The ends

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin = fmap fst . Map.lookupMin . asMap
lookupMax = fmap fst . Map.lookupMax . asMap

findMin, findMax :: Set a -> a
findMin = fromMaybe (error "Set.findMin: empty set has no minimal element") . lookupMin
findMax = fromMaybe (error "Set.findMax: empty set has no maximal element") . lookupMax

minView, maxView :: Set a -> Maybe (a, Set a)
minView (Set m) = Tree.removeMin m Nothing (\x _ rest -> Just (x, Set rest))
maxView (Set m) = Tree.removeMax m Nothing (\x _ rest -> Just (x, Set rest))

deleteMin, deleteMax :: Set a -> Set a
deleteMin = Set . Map.deleteMin . asMap
deleteMax = Set . Map.deleteMax . asMap

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin =
  fromMaybe (error "Set.deleteFindMin: can not return the minimal element of an empty set", empty) . minView
deleteFindMax =
  fromMaybe (error "Set.deleteFindMax: can not return the maximal element of an empty set", empty) . maxView

-- * Maps, folds and lists

map :: Ord b => (a -> b) -> Set a -> Set b
map f = Set . Map.mapKeys f . asMap

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f = Set . Map.mapKeysMonotonic f . asMap

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr f end = Map.foldrWithKey (\x _ -> f x) end . asMap
foldr' f end = Map.foldrWithKey' (\x _ -> f x) end . asMap
fold = foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f start = Map.foldlWithKey (\acc x _ -> f acc x) start . asMap
foldl' f start = Map.foldlWithKey' (\acc x _ -> f acc x) start . asMap

toList, toAscList, toDescList, elems :: Set a -> [a]
toList (Set m) = Map.keys m
toAscList = toList
toDescList = foldl (flip (:)) []
elems = toList

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hangs wide = draw hangs wide . picture . asMap
  where
    picture Tree.Tip = Blank
    picture (Tree.Bin 1 x _ _ _) = Label (show x)
    picture (Tree.Bin _ x _ left right) = Fork (show x) (picture left) (picture right)

instance Eq a => Eq (Set a) where
  (==) = eq1

instance Ord a => Ord (Set a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord a, Read a) => Read (Set a) where
  readPrec = readFromList readPrec fromList

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat = unions

instance Foldable Set where
  foldMap f = Map.foldMapWithKey (const . f) . asMap
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  length = size
  null = null
  elem !wanted = any (wanted ==)
  minimum = findMin
  maximum = findMax

instance NFData a => NFData (Set a) where
  rnf = rnf . asMap

instance Eq1 Set where
  liftEq same a b = size a == size b && liftEq same (toList a) (toList b)

instance Ord1 Set where
  liftCompare order a b = liftCompare order (toList a) (toList b)

instance Show1 Set where
  liftShowsPrec _ many precedence = showsUnaryWith (const many) "fromList" precedence . toList

instance (Data a, Ord a) => Data (Set a) where
  gfoldl step start whole = start fromList `step` toList whole
  gunfold step start _ = step (start fromList)
  toConstr whole = constructorWithTag whole 0
  dataTypeOf = listLike "Data.Set.Internal.Set"
  dataCast1 x = gcast1 x
