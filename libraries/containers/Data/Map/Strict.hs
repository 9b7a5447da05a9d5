-- | Ordered maps that evaluate a value before they store it.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map.Common) where

import Control.Monad (mplus)
import Data.Containers.Shared
import qualified Data.Foldable as Foldable
import Data.Map.Common
import qualified Data.Map.Internal as Internal
import Data.Map.Internal hiding (mergeWithKey)
import Data.Map.Tree (node)
import qualified Data.Map.Tree as Tree
import Data.Set.Internal (Set, asMap)
import Data.Traversable (mapAccumL, mapAccumR)
import Prelude hiding (lookup, map)

-- * One entry

singleton :: k -> a -> Map k a
singleton key !x = node key x empty empty

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key !x m = edit (const key) (const (Just x)) key m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = edit (const key) (\old -> Just $! maybe x (f x) old) key m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x m = strictPair (lookup key m) (insertWithKey f key x m)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = edit id (forceJust . f) key m

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = (\new -> alter (const new) key m) <$> f (lookup key m)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = alter (fmap f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key = adjust (f key) key

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = alter (>>= f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key = update (f key) key

-- | Gives the new value, or the old one if it was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = strictPair (lookup key updated `mplus` lookup key m) updated
  where
    updated = updateWithKey f key m

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = editAt "Map.updateAt" (\k -> forceJust . f k)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin = updateMinWithKey . const
updateMax = updateMaxWithKey . const

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f = editMin (\k -> forceJust . f k)
updateMaxWithKey f = editMax (\k -> forceJust . f k)

-- * Two maps

mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both = Internal.mergeWithKey (\k x -> forceJust . both k x)
{-# INLINE mergeWithKey #-}

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) id id a b

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a b = mergeWithKey f id (const empty) a b

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = mergeWithKey (\k x y -> Just (f k x y)) (const empty) (const empty) a b

-- * Every entry

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (const f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = transform (\k x -> Just $! f k x) m

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = transform (\k -> forceJust . f k) m

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = separate (\k -> forceEither . f k)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = forced <$> traverseValues f m

traverseMaybeWithKey :: Applicative t => (k -> a -> t (Maybe b)) -> Map k a -> t (Map k b)
traverseMaybeWithKey f m = mapMaybeWithKey (const id) <$> traverseValues f m

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (const . f)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start = fmap forced . mapAccumL (uncurry . f) start . mapValues (,)
mapAccumRWithKey f start = fmap forced . mapAccumR (uncurry . f) start . mapValues (,)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

-- * From sets and lists

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = mapWithKey (\k () -> f k) . asMap

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = fromEntries [(k, x) | (k, !x) <- entries]

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) empty entries

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineRuns f
fromDescListWithKey f = fromDistinctDescList . combineRuns f

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = forced . Tree.fromDistinctAscList
fromDistinctDescList = fromDistinctAscList . reverse
