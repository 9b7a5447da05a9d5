-- | Maps from integers, lazy in their values.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Data.IntMap.Common, mergeWithKey) where

import Data.Containers.Shared
import qualified Data.Foldable as Foldable
import Data.IntMap.Common
import Data.IntMap.Internal
import Data.IntSet.Internal (IntSet, asMap)
import Data.Traversable (mapAccumL, mapAccumR)
import Prelude hiding (lookup, map)

-- * One entry

singleton :: Key -> a -> IntMap a
singleton key x = Leaf key x

insert :: Key -> a -> IntMap a -> IntMap a
insert key x m = edit (const (Just x)) key m

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x m = edit (maybe (Just x) (Just . f x)) key m

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x m = strictPair (lookup key m) (insertWithKey f key x m)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key m = edit f key m

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = (\new -> alter (const new) key m) <$> f (lookup key m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f = alter (fmap f)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key = adjust (f key) key

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = alter (>>= f)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key = update (f key) key

-- | Gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = strictPair (lookup key m) (updateWithKey f key m)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin = updateMinWithKey . const
updateMax = updateMaxWithKey . const

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f = editMin f
updateMaxWithKey f = editMax f

-- * Two maps

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f = unionWithKey (const f)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) id id a b

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f a b = mergeWithKey f id (const empty) a b

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) (const empty) (const empty) a b

-- * Every entry

map :: (a -> b) -> IntMap a -> IntMap b
map f = mapWithKey (const f)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f m = mapValues f m

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f m = transform f m

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f = separate f

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f m = traverseValues f m

traverseMaybeWithKey :: Applicative t => (Key -> a -> t (Maybe b)) -> IntMap a -> t (IntMap b)
traverseMaybeWithKey f m = mapMaybeWithKey (const id) <$> traverseValues f m

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (const . f)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f start = mapAccumL (uncurry . f) start . mapValues (,)
mapAccumRWithKey f start = mapAccumR (uncurry . f) start . mapValues (,)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

-- * From sets and lists

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = mapWithKey (\k () -> f k) . asMap

fromList :: [(Key, a)] -> IntMap a
fromList entries = fromEntries entries

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) empty entries

fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromAscList = fromList
fromDistinctAscList = fromList

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith = fromListWith

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey = fromListWithKey
