-- | What "Data.IntMap.Lazy" and "Data.IntMap.Strict" both export.
module Data.IntMap.Common
  ( IntMap, Key, (!), (!?), (\\), assocs, compose, delete, deleteFindMax, deleteFindMin, deleteMax, deleteMin
  , difference, disjoint, elems, empty, filter, filterWithKey, findMax, findMin, findWithDefault, foldMapWithKey
  , foldl, foldl', foldlWithKey, foldlWithKey', foldr, foldr', foldrWithKey, foldrWithKey', intersection
  , isProperSubmapOf, isProperSubmapOfBy, isSubmapOf, isSubmapOfBy, keys, keysSet, lookup, lookupGE, lookupGT
  , lookupLE, lookupLT, lookupMax, lookupMin, mapKeys, mapKeysMonotonic, maxView, maxViewWithKey, member, minView
  , minViewWithKey, notMember, null, partition, partitionWithKey, restrictKeys, size, split, splitLookup
  , splitRoot, toAscList, toDescList, toList, union, unions, withoutKeys
  , showTree, showTreeWith
  ) where

import Data.Containers.Withdrawn (showTree, showTreeWith)
import Data.IntMap.Internal
import Data.IntSet.Internal (keysSet, restrictKeys, withoutKeys)
import Prelude ()
