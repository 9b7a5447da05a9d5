-- | The functions on maps that make no new values, and so serve the lazy and the strict interface alike.
module Data.Map.Internal
  ( module Data.Map.Internal, Map, size, splitLookup, valid
  ) where

import Control.Applicative (liftA2, liftA3)
import Control.DeepSeq
import Data.Bifoldable (Bifoldable (..))
import Data.Containers.Shared
import Data.Data.Class
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Map.Tree
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import Data.Typeable (gcast2)
import GHC.Exts (build)
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Text.Read (Read (..))

infixl 9 !, !?, \\

empty :: Map k a
empty = Tip

null :: Map k a -> Bool
null m = size m == 0

-- * Queries

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !key = go
  where
    go Tip = Nothing
    go (Bin _ k x left right) = case compare key k of
      LT -> go left
      GT -> go right
      EQ -> Just x
{-# INLINE lookup #-}

member, notMember :: Ord k => k -> Map k a -> Bool
member key m = isJust (lookup key m)
notMember key m = not (member key m)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault other key m = fromMaybe other (lookup key m)

(!) :: Ord k => Map k a -> k -> a
m ! key = findWithDefault (error "Map.!: given key is not an element in the map") key m

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? key = lookup key m

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key = lastWhere (< key) Nothing
lookupLE !key = lastWhere (<= key) Nothing
lookupGT !key = firstWhere (> key) Nothing
lookupGE !key = firstWhere (>= key) Nothing

-- | Takes a test that holds for a prefix or a suffix of the keys, and the best entry so far.
lastWhere, firstWhere :: (k -> Bool) -> Maybe (k, a) -> Map k a -> Maybe (k, a)
lastWhere _ best Tip = best
lastWhere p best (Bin _ k x left right) = if p k then lastWhere p (Just (k, x)) right else lastWhere p best left
firstWhere _ best Tip = best
firstWhere p best (Bin _ k x left right) = if p k then firstWhere p (Just (k, x)) left else firstWhere p best right

-- * Changing one entry

-- | Takes a function from the key that is there to the one to keep.
edit :: Ord k => (k -> k) -> (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
edit keep change !key = go
  where
    go Tip = maybe Tip (\x -> Bin 1 key x Tip Tip) (change Nothing)
    go (Bin n k x left right) = case compare key k of
      LT -> balance k x (go left) right
      GT -> balance k x left (go right)
      EQ -> maybe (glue left right) (\y -> Bin n (keep k) y left right) (change (Just x))
{-# INLINE edit #-}

delete :: Ord k => k -> Map k a -> Map k a
delete key m = edit id (const Nothing) key m

-- * The ends

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin = firstWhere (const True) Nothing
lookupMax = lastWhere (const True) Nothing

findMin, findMax :: Map k a -> (k, a)
findMin = fromMaybe (error "Map.findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "Map.findMax: empty map has no maximal element") . lookupMax

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = removeMin m Nothing (\k x rest -> Just ((k, x), rest))
maxViewWithKey m = removeMax m Nothing (\k x rest -> Just ((k, x), rest))

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView m = removeMin m Nothing (\_ x rest -> Just (x, rest))
maxView m = removeMax m Nothing (\_ x rest -> Just (x, rest))

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = maybe Tip snd . minView
deleteMax = maybe Tip snd . maxView

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin =
  fromMaybe (error "Map.deleteFindMin: can not return the minimal element of an empty map", Tip) . minViewWithKey
deleteFindMax =
  fromMaybe (error "Map.deleteFindMax: can not return the maximal element of an empty map", Tip) . maxViewWithKey

editMin, editMax :: (k -> a -> Maybe a) -> Map k a -> Map k a
editMin f m = if null m then m else editAt "" f 0 m
editMax f m = if null m then m else editAt "" f (size m - 1) m

-- * Positions

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Tip = Nothing
    go before (Bin _ k _ left right) = case compare key k of
      LT -> go before left
      GT -> go (before + size left + 1) right
      EQ -> Just $! before + size left

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (error "Map.findIndex: element is not in the map") . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt i (Bin _ k x left right) = case compare i (size left) of
  LT -> elemAt i left
  GT -> elemAt (i - size left - 1) right
  EQ -> (k, x)

-- | Takes the name of the function to blame for a bad position.
editAt :: String -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
editAt function _ !_ Tip = error (function ++ ": index out of range")
editAt function f i (Bin n k x left right) = case compare i (size left) of
  LT -> balance k x (editAt function f i left) right
  GT -> balance k x left (editAt function f (i - size left - 1) right)
  EQ -> maybe (glue left right) (\y -> Bin n k y left right) (f k x)

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt = editAt "Map.deleteAt" (\_ _ -> Nothing)
take i (Bin n k x left right)
  | i >= n = Bin n k x left right
  | i > size left = link k x left (take (i - size left - 1) right)
  | otherwise = take i left
take !_ Tip = Tip
drop i (Bin n k x left right)
  | i <= 0 = Bin n k x left right
  | i <= size left = link k x (drop i left) right
  | otherwise = drop (i - size left - 1) right
drop !_ Tip = Tip

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt i m = strictPair (take i m) (drop i m)

-- * Combining

-- | Takes what to do with a key that both have, and with the parts that only one has.
mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey = mergeStoring id
{-# INLINE mergeWithKey #-}

-- | Also takes how to store a value of the first map that is met while some of the second remains.
mergeStoring
  :: Ord k => (Maybe c -> Maybe c)
  -> (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeStoring stored both onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Bin _ k x left right) second = case splitLookup k second of
      (below, found, above) ->
        let !middle = maybe (stored (lookupOnly (onlyFirst (Bin 1 k x Tip Tip)))) (both k x) found
        in linkMaybe k middle (go left below) (go right above)
    lookupOnly Tip = Nothing
    lookupOnly (Bin _ _ y _ _) = Just y
{-# INLINE mergeStoring #-}

-- | Takes effects for a key that both have, for one key and a whole part of the first, and for a part of the second.
mergeEffects
  :: (Ord k, Applicative f)
  => (k -> a -> b -> f (Maybe c)) -> (k -> a -> f (Maybe c)) -> (Map k a -> f (Map k c)) -> (Map k b -> f (Map k c))
  -> Map k a -> Map k b -> f (Map k c)
mergeEffects both oneFirst onlyFirst onlySecond = go
  where
    go first Tip = onlyFirst first
    go Tip second = onlySecond second
    go (Bin _ k x left right) second = case splitLookup k second of
      (below, found, above) ->
        let { !before = go left below; !after = go right above }
        in liftA3 (flip (linkMaybe k)) before (maybe (oneFirst k x) (both k x) found) after

union :: Ord k => Map k a -> Map k a -> Map k a
union a b = mergeWithKey (\_ x _ -> Just x) id id a b

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = Foldable.foldl' union Tip

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference a b = mergeWithKey (\_ _ _ -> Nothing) id (const Tip) a b
(\\) = difference
intersection a b = mergeWithKey (\_ x _ -> Just x) (const Tip) (const Tip) a b

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin _ k _ left right) other = case splitLookup k other of
  (below, Nothing, above) -> disjoint left below && disjoint right above
  _ -> False

compose :: Ord b => Map b c -> Map a b -> Map a c
compose Tip !_ = Tip
compose outer inner = transform (\_ key -> lookup key outer) inner

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip !_ = True
isSubmapOfBy matches (Bin n k x left right) other = n <= size other && case splitLookup k other of
  (below, Just y, above) -> matches x y && isSubmapOfBy matches left below && isSubmapOfBy matches right above
  _ -> False
isProperSubmapOfBy matches a b = size a < size b && isSubmapOfBy matches a b

-- * Whole maps

-- | Changes or drops each value.
transform :: (k -> a -> Maybe b) -> Map k a -> Map k b
transform f = go
  where
    go Tip = Tip
    go (Bin _ k x left right) = linkMaybe k (f k x) (go left) (go right)
{-# INLINE transform #-}

mapValues :: (k -> a -> b) -> Map k a -> Map k b
mapValues f = go
  where
    go Tip = Tip
    go (Bin n k x left right) = Bin n k (f k x) (go left) (go right)
{-# INLINE mapValues #-}

traverseValues :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseValues f = go
  where
    go Tip = pure Tip
    go (Bin 1 k x _ _) = fmap (\y -> Bin 1 k y Tip Tip) (f k x)
    go (Bin n k x left right) = liftA2 (flip (Bin n k)) (go left) (f k x) <*> go right

-- | Takes whether to evaluate the new values, and a function that puts two children in the order of the visit.
accumulate :: Bool -> (forall t. (t, t) -> (t, t)) -> (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
accumulate strict order f = go
  where
    go s Tip = (s, Tip)
    go s (Bin n k x left right) =
      let (earlier, later) = order (left, right)
          (s1, earlier') = go s earlier
          (s2, y) = f s1 k x
          (s3, later') = go s2 later
      in seqIf strict y (s3, uncurry (Bin n k y) (order (earlier', later')))
{-# INLINE accumulate #-}

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n k x left right) = Bin n (f k) x (mapKeysMonotonic f left) (mapKeysMonotonic f right)

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f m = fromEntries [(f k, x) | (k, x) <- toList m]

filter :: (a -> Bool) -> Map k a -> Map k a
filter p = filterWithKey (const p)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p m = transform (\k x -> if p k x then Just x else Nothing) m

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p = partitionWithKey (const p)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p = separate (\k x -> if p k x then Left x else Right x)

separate :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
separate _ Tip = (Tip, Tip)
separate f (Bin _ k x left right) = case (separate f left, f k x, separate f right) of
  ((a, b), Left y, (c, d)) -> strictPair (link k y a c) (concatenate b d)
  ((a, b), Right y, (c, d)) -> strictPair (concatenate a c) (link k y b d)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone p m = take (countWhile p m) m
dropWhileAntitone p m = drop (countWhile p m) m

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone p m = splitAt (countWhile p m) m

countWhile :: (k -> Bool) -> Map k a -> Int
countWhile _ Tip = 0
countWhile p (Bin _ k _ left right) = if p k then size left + 1 + countWhile p right else countWhile p left

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key m = case splitLookup key m of (below, _, above) -> (below, above)

splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Bin _ k x left right) = [left, Bin 1 k x Tip Tip, right]

-- * Folds

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go rest Tip = rest
    go rest (Bin _ k x left right) = go (f k x (go rest right)) left
foldrWithKey' f = go
  where
    go !acc Tip = acc
    go acc (Bin _ k x left right) = let !later = go acc right in go (f k x later) left

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f = go
  where
    go acc Tip = acc
    go acc (Bin _ k x left right) = go (f (go acc left) k x) right
foldlWithKey' f = go
  where
    go !acc Tip = acc
    go acc (Bin _ k x left right) = let !earlier = go acc left in go (f earlier k x) right

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Bin 1 k x _ _) = f k x
    go (Bin _ k x left right) = go left <> f k x <> go right

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (const f)
foldr' f = foldrWithKey' (const f)

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f = foldlWithKey (const . f)
foldl' f = foldlWithKey' (const . f)

-- * Lists

elems :: Map k a -> [a]
elems m = build (\cons nil -> foldr cons nil m)

keys :: Map k a -> [k]
keys m = build (\cons nil -> foldrWithKey (\k _ -> cons k) nil m)

toList, toAscList, toDescList, assocs :: Map k a -> [(k, a)]
toList m = build (\cons nil -> foldrWithKey (curry cons) nil m)
toAscList = toList
toDescList = foldlWithKey (\rest k x -> (k, x) : rest) []
assocs = toList

-- | Takes linear time as long as the keys rise.
fromEntries :: Ord k => [(k, a)] -> Map k a
fromEntries = rising []
  where
    rising seen@((previous, _) : _) rest@((k, _) : _) | k <= previous = Foldable.foldl' add (sorted seen) rest
    rising seen (entry : rest) = rising (entry : seen) rest
    rising seen [] = sorted seen
    sorted = fromDistinctAscList . reverse
    add m (k, x) = edit (const k) (const (Just x)) k m

-- * Instances

instance (Eq k, Eq a) => Eq (Map k a) where
  (==) = eq1

instance (Ord k, Ord a) => Ord (Map k a) where
  compare = compare1

instance Eq k => Eq1 (Map k) where
  liftEq same a b = size a == size b && liftEq (liftEq same) (toList a) (toList b)

instance Ord k => Ord1 (Map k) where
  liftCompare order a b = liftCompare (liftCompare order) (toList a) (toList b)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readPrec1

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadPrec one many = readFromList (liftReadListPrec one many) fromEntries

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map k) where
  fmap f m = mapValues (const f) m

instance Foldable (Map k) where
  foldMap f = foldMapWithKey (const f)
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  length = size
  null = null
  elem !wanted = go
    where
      go Tip = False
      go (Bin _ _ x left right) = wanted == x || go left || go right
  maximum = extreme "maximum" max
  minimum = extreme "minimum" min

-- | Combines the values, each before those of its children: this order decides between equals as in GHC.
extreme :: String -> (a -> a -> a) -> Map k a -> a
extreme function _ Tip = noExtreme function "Data.Map"
extreme _ choose (Bin _ _ root smaller larger) = go (go root smaller) larger
  where
    go !best Tip = best
    go best (Bin _ _ x left right) = go (go (choose best x) left) right
{-# INLINE extreme #-}

instance Traversable (Map k) where
  traverse f = traverseValues (const f)

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldlWithKey' (\() k x -> rnf (k, x)) ()

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Show2 Map where
  liftShowsPrec2 oneKey manyKeys one many precedence =
    showsUnaryWith (const (liftShowList2 oneKey manyKeys one many)) "fromList" precedence . toList

instance (Data k, Data a, Ord k) => Data (Map k a) where
  gfoldl step start whole = start fromEntries `step` toList whole
  gunfold step start _ = step (start fromEntries)
  toConstr whole = constructorWithTag whole 0
  dataTypeOf = listLike "Data.Map.Internal.Map"
  dataCast2 x = gcast2 x

instance Eq2 Map where
  liftEq2 onKeys onValues a b = size a == size b && liftEq (liftEq2 onKeys onValues) (toList a) (toList b)

instance Ord2 Map where
  liftCompare2 onKeys onValues a b = liftCompare (liftCompare2 onKeys onValues) (toList a) (toList b)

instance Bifoldable Map where
  bifoldMap f g = foldMapWithKey (\k x -> f k <> g x)
