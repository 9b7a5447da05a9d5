-- "Data.Map.Lazy" and "Data.Map.Strict".

import Control.Monad (mplus)
import Data.Containers.Shared
import qualified Data.Foldable as Foldable
import Data.Map.Common
import Data.Map.Internal hiding (mergeWithKey)
import qualified Data.Map.Internal as Internal
import Data.Map.Tree (node)
import qualified Data.Map.Tree as Tree
import Data.Set.Internal (Set, asMap)
import Data.Tuple (swap)
import Prelude hiding (lookup, map)

#define MAP Map k
#define KEY k
#define ORDERED Ord k =>
#define EDIT edit id
#define REPLACE(key) edit (const key)
#include "../Containers/MapFunctions.h"

singleton :: k -> a -> Map k a
singleton key = store (\x -> node key x empty empty)

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = let !old = lookup key m in (\new -> alter (const new) key m) <$> f old

-- | Even for a strict map, this does not evaluate the values that the first function gives.
mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey = mergeStoring storeJust
{-# INLINE mergeWithKey #-}

-- | A map of one entry is as if inserted into the other, so a strict map evaluates its value if the key is new.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f a b = Internal.mergeWithKey (\k x y -> store Just (f k x y)) (storeIf loneFirst) (storeIf loneSecond) a b
  where
    !loneSecond = size b == 1
    !loneFirst = size a == 1 && size b > 1
    storeIf lone part = if isStrict && lone then storeAll part else part

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f a !b = Internal.mergeWithKey (\k x -> storeJust . f k x) id (const empty) a b

-- | Gives the new value, or the old one if it was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = strictPair (lookup key updated `mplus` lookup key m) updated
  where
    updated = updateWithKey f key m

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = editAt "Map.updateAt" (\k -> storeJust . f k)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = mapWithKey (\k () -> f k) . asMap

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineRuns isStrict f
fromDescListWithKey f = fromDistinctDescList . combineRuns isStrict f

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = storeAll . Tree.fromDistinctAscList
fromDistinctDescList = fromDistinctAscList . reverse
