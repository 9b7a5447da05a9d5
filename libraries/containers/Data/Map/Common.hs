-- | What "Data.Map.Lazy" and "Data.Map.Strict" both export.
module Data.Map.Common
  ( Map, (!), (!?), (\\), assocs, compose, delete, deleteFindMax, deleteFindMin, deleteMax, deleteMin
  , difference, disjoint, elems, empty, filter, filterWithKey, findMax, findMin, findWithDefault, foldMapWithKey
  , foldl, foldl', foldlWithKey, foldlWithKey', foldr, foldr', foldrWithKey, foldrWithKey', intersection
  , isProperSubmapOf, isProperSubmapOfBy, isSubmapOf, isSubmapOfBy, keys, keysSet, lookup, lookupGE, lookupGT
  , lookupLE, lookupLT, lookupMax, lookupMin, mapKeys, mapKeysMonotonic, maxView, maxViewWithKey, member, minView
  , minViewWithKey, notMember, null, partition, partitionWithKey, restrictKeys, size, split, splitLookup
  , splitRoot, toAscList, toDescList, toList, union, unions, withoutKeys, deleteAt, drop, dropWhileAntitone
  , elemAt, findIndex, lookupIndex, spanAntitone, splitAt, take, takeWhileAntitone, valid
  , showTree, showTreeWith
  ) where

import Data.Containers.Withdrawn (showTree, showTreeWith)
import Data.Map.Internal
import Data.Set.Internal (keysSet, restrictKeys, withoutKeys)
import Prelude ()
