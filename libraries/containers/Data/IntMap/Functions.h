-- "Data.IntMap.Lazy" and "Data.IntMap.Strict".

import Data.Containers.Shared
import qualified Data.Foldable as Foldable
import Data.IntMap.Common
import Data.IntMap.Internal hiding (mergeWithKey)
import qualified Data.IntMap.Internal as Internal
import Data.IntSet.Internal (IntSet, asMap)
import Data.Tuple (swap)
import Prelude hiding (lookup, map)

#define MAP IntMap
#define KEY Key
#define ORDERED
#define EDIT edit
#define REPLACE(key) edit
#include "../Containers/MapFunctions.h"

singleton :: Key -> a -> IntMap a
singleton key = store (Leaf key)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = (\new -> alter (const new) key m) <$> f (lookup key m)

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both = Internal.mergeWithKey (\k x -> storeJust . both k x)
{-# INLINE mergeWithKey #-}

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f a b = mergeWithKey (\k x -> Just . f k x) id id a b

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f a b = mergeWithKey f id (const empty) a b

-- | Gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = strictPair (lookup key m) (updateWithKey f key m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = mapWithKey (\k () -> f k) . asMap

fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromAscList = fromAscListWith const
fromDistinctAscList = fromList

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f = fromAscListWithKey (const f)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f = fromDistinctAscList . combineRuns isStrict f
