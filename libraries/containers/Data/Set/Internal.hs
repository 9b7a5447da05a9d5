-- | A set is a map whose values say nothing. This joins the two without exporting how.
module Data.Set.Internal (Set (..), keysSet, restrictKeys, withoutKeys) where

import Data.Map.Internal

newtype Set a = Set { asMap :: Map a () }

keysSet :: Map k a -> Set k
keysSet m = Set (mapValues (\_ _ -> ()) m)

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m = intersection m . asMap
withoutKeys m = difference m . asMap
