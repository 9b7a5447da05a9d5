{-# LANGUAGE CPP #-}

-- | Merging two maps, given a tactic for the keys that each has alone and one for those in both.
module Data.IntMap.Merge.Strict (module Data.IntMap.Merge.Strict, module Data.IntMap.Merge.Internal) where

import Data.Containers.Strictly
import Data.IntMap.Merge.Internal hiding (WhenMatched (..), WhenMissing (..), andThen, byEntry)
import Data.IntMap.Merge.Internal (WhenMatched, WhenMissing)
import qualified Data.IntMap.Merge.Internal as Tactic
import Data.IntMap.Strict (Key, mapMaybeWithKey, traverseMaybeWithKey)

#include "Parameters.h"
#include "../../Containers/Tactics.h"
