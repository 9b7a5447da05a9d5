{-# LANGUAGE CPP #-}

-- | Merging two maps, given a tactic for the keys that each has alone and one for those in both.
module Data.Map.Merge.Strict (module Data.Map.Merge.Strict, module Data.Map.Merge.Internal) where

import Data.Containers.Strictly
import Data.Map.Merge.Internal hiding (WhenMatched (..), WhenMissing (..), andThen, byEntry)
import Data.Map.Merge.Internal (WhenMatched, WhenMissing)
import qualified Data.Map.Merge.Internal as Tactic
import Data.Map.Strict (mapMaybeWithKey, traverseMaybeWithKey)

#include "Parameters.h"
#include "../../Containers/Tactics.h"

preserveMissing' :: Applicative f => WhenMissing f k x x
preserveMissing' = mapMissing (const id)
