-- "Data.IntMap.Lazy" and "Data.IntMap.Strict".

import Data.Containers.Shared
import qualified Data.Foldable as Foldable
import Data.IntMap.Common
import Data.IntMap.Internal hiding (mergeWithKey)
import qualified Data.IntMap.Internal as Internal
import Data.IntSet.Internal (IntSet, asMap)
import Data.Traversable (mapAccumL, mapAccumR)
import Prelude hiding (lookup, map)

#define MAP IntMap
#define KEY Key
#define ORDERED
#define EDIT edit
#define REPLACE(key) edit
#include "../Containers/MapFunctions.h"

singleton :: Key -> a -> IntMap a
singleton key = store (Leaf key)

-- | Gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = strictPair (lookup key m) (updateWithKey f key m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = mapWithKey (\k () -> f k) . asMap

fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromAscList = fromList
fromDistinctAscList = fromList

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith = fromListWith

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey = fromListWithKey
