-- | The functions on integer maps that make no new values, and so serve the lazy and the strict interface alike.
module Data.IntMap.Internal
  ( module Data.IntMap.Internal, module Data.IntMap.Tree
  ) where

import Control.Applicative (liftA2)
import Control.DeepSeq
import Data.Containers.Shared
import Data.Data.Class
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.IntMap.Tree hiding (branch, leaf)
import qualified Data.IntMap.Tree as Tree
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import Data.Typeable (gcast1)
import GHC.Exts (build)
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Text.Read (Read (..))

infixl 9 !, !?, \\

empty :: IntMap a
empty = Nil

null :: IntMap a -> Bool
null Nil = True
null _ = False

size :: IntMap a -> Int
size = foldl' (\n _ -> n + 1) 0

-- * Queries

member, notMember :: Key -> IntMap a -> Bool
member key m = isJust (lookup key m)
notMember key m = not (member key m)

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault other key m = fromMaybe other (lookup key m)

(!) :: IntMap a -> Key -> a
m ! key = findWithDefault (error ("IntMap.!: key " ++ show key ++ " is not an element of the map")) key m

(!?) :: IntMap a -> Key -> Maybe a
m !? key = lookup key m

lookupLT, lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key m = if key == minBound then Nothing else lookupLE (key - 1) m
lookupGT key m = if key == maxBound then Nothing else lookupGE (key + 1) m

delete :: Key -> IntMap a -> IntMap a
delete key m = edit (const Nothing) key m

-- * The ends

findMin, findMax :: IntMap a -> (Key, a)
findMin = fromMaybe (error "findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "findMax: empty map has no maximal element") . lookupMax

editMin, editMax :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
editMin f (Branch middle left right) = Tree.branch middle (editMin f left) right
editMin _ Nil = error "updateMinWithKey Nil"
editMin f m = transform f m
editMax f (Branch middle left right) = Tree.branch middle left (editMax f right)
editMax _ Nil = error "updateMaxWithKey Nil"
editMax f m = transform f m

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin m = if null m then m else editMin (\_ _ -> Nothing) m
deleteMax m = if null m then m else editMax (\_ _ -> Nothing) m

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey m = (,deleteMin m) <$> lookupMin m
maxViewWithKey m = (,deleteMax m) <$> lookupMax m

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView m = (\(_, x) -> (x, deleteMin m)) <$> lookupMin m
maxView m = (\(_, x) -> (x, deleteMax m)) <$> lookupMax m

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (error "deleteFindMin: empty map has no minimal element") . minViewWithKey
deleteFindMax = fromMaybe (error "deleteFindMax: empty map has no maximal element") . maxViewWithKey

-- * Combining

union :: IntMap a -> IntMap a -> IntMap a
union a b = mergeWithKey (\_ x _ -> Just x) id id a b

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union Nil

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference a b = mergeWithKey (\_ _ _ -> Nothing) id (const Nil) a b
(\\) = difference
intersection a b = mergeWithKey (\_ x _ -> Just x) (const Nil) (const Nil) a b

compose :: IntMap c -> IntMap Int -> IntMap c
compose Nil !_ = Nil
compose outer inner = transform (\_ key -> lookup key outer) inner

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy matches a b = isSubmapOfBy matches a b && size a < size b

-- * Whole maps

-- | Changes or drops each value.
transform :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
transform f = go
  where
    go Nil = Nil
    go (Leaf k x) = Tree.leaf k (f k x)
    go (Branch middle left right) = Tree.branch middle (go left) (go right)
{-# INLINE transform #-}

mapValues :: (Key -> a -> b) -> IntMap a -> IntMap b
mapValues f = transform (\k x -> Just (f k x))
{-# INLINE mapValues #-}

traverseValues :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseValues f = go
  where
    go Nil = pure Nil
    go (Leaf k x) = Leaf k <$> f k x
    go (Branch middle left right) = liftA2 (Branch middle) (go left) (go right)

-- | Takes whether to evaluate the new values and states, and a function that puts two children in the order of the
-- visit.
accumulate :: Bool -> (forall t. (t, t) -> (t, t)) -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
accumulate strict order f = go
  where
    go s Nil = result s Nil
    go s (Leaf k x) = let (s1, y) = f s k x in seqIf strict y (result s1 (Leaf k y))
    go s (Branch middle left right) =
      let (earlier, later) = order (left, right)
          (s1, earlier') = go s earlier
          (s2, later') = go s1 later
      in seqIf strict earlier' (result s2 (uncurry (Branch middle) (order (earlier', later'))))
    result s m = if strict then strictPair s m else (s, m)
{-# INLINE accumulate #-}

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f m = fromEntries [(f k, x) | (k, x) <- toList m]
mapKeysMonotonic = mapKeys

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter p = filterWithKey (const p)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey p m = transform (\k x -> if p k x then Just x else Nothing) m

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition p = partitionWithKey (const p)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey p = separate (\k x -> if p k x then Left x else Right x)

separate :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
separate _ Nil = (Nil, Nil)
separate f (Leaf k x) = either (\y -> (Leaf k y, Nil)) (\y -> (Nil, Leaf k y)) (f k x)
separate f (Branch middle left right) = case (separate f left, separate f right) of
  ((a, b), (c, d)) -> strictPair (Tree.branch middle a c) (Tree.branch middle b d)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key m = case splitLookup key m of (below, _, above) -> (below, above)

splitRoot :: IntMap a -> [IntMap a]
splitRoot Nil = []
splitRoot (Branch _ left right) = [left, right]
splitRoot m = [m]

-- * Folds

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f = go
  where
    go rest Nil = rest
    go rest (Leaf k x) = f k x rest
    go rest (Branch _ left right) = go (go rest right) left
foldrWithKey' f = go
  where
    go !acc Nil = acc
    go acc (Leaf k x) = f k x acc
    go acc (Branch _ left right) = go (go acc right) left

foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f = go
  where
    go acc Nil = acc
    go acc (Leaf k x) = f acc k x
    go acc (Branch _ left right) = go (go acc left) right
foldlWithKey' f = go
  where
    go !acc Nil = acc
    go acc (Leaf k x) = f acc k x
    go acc (Branch _ left right) = go (go acc left) right

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f = go
  where
    go Nil = mempty
    go (Leaf k x) = f k x
    go (Branch _ left right) = go left <> go right

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f = foldrWithKey (const f)
foldr' f = foldrWithKey' (const f)

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f = foldlWithKey (const . f)
foldl' f = foldlWithKey' (const . f)

-- * Lists

elems :: IntMap a -> [a]
elems m = build (\cons nil -> foldr cons nil m)

keys :: IntMap a -> [Key]
keys m = build (\cons nil -> foldrWithKey (\k _ -> cons k) nil m)

toList, toAscList, toDescList, assocs :: IntMap a -> [(Key, a)]
toList m = build (\cons nil -> foldrWithKey (curry cons) nil m)
toAscList = toList
toDescList = foldlWithKey (\rest k x -> (k, x) : rest) []
assocs = toList

fromEntries :: [(Key, a)] -> IntMap a
fromEntries entries = Foldable.foldl' (\m (k, x) -> edit (const (Just x)) k m) Nil entries

-- * Instances

instance Eq a => Eq (IntMap a) where
  (==) = eq1

instance Ord a => Ord (IntMap a) where
  compare = compare1

-- A set of keys has only one tree.
instance Eq1 IntMap where
  liftEq same (Branch j a b) (Branch k c d) = j == k && liftEq same a c && liftEq same b d
  liftEq same (Leaf j x) (Leaf k y) = j == k && same x y
  liftEq _ a b = null a && null b

instance Ord1 IntMap where
  liftCompare order a b = liftCompare (liftCompare order) (toList a) (toList b)

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (IntMap a) where
  readPrec = readPrec1

instance Read1 IntMap where
  liftReadPrec one many = readFromList (liftReadListPrec one many) fromEntries

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Nil
  mconcat = unions

instance Functor IntMap where
  fmap f m = mapValues (const f) m

instance Foldable IntMap where
  foldMap f = foldMapWithKey (const f)
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  null = null
  elem !wanted = any (wanted ==)
  maximum = extreme "maximum" max
  minimum = extreme "minimum" min

extreme :: String -> (a -> a -> a) -> IntMap a -> a
extreme function choose = maybe (noExtreme function "Data.IntMap") (uncurry (foldl' choose)) . minView
{-# INLINE extreme #-}

instance Traversable IntMap where
  traverse f = traverseValues (const f)

instance NFData a => NFData (IntMap a) where
  rnf = foldl' (const rnf) ()

instance Show1 IntMap where
  liftShowsPrec one many precedence = showsUnaryWith (const (liftShowList one many)) "fromList" precedence . toList

instance Data a => Data (IntMap a) where
  gfoldl step start whole = start fromEntries `step` toList whole
  gunfold step start _ = step (start fromEntries)
  toConstr whole = constructorWithTag whole 0
  dataTypeOf = listLike "Data.IntMap.Internal.IntMap"
  dataCast1 x = gcast1 x
