{-# LANGUAGE CPP #-}

-- | What the lazy and the strict tactics for merging share.
module Data.IntMap.Merge.Internal where

import qualified Control.Category as Category
import Control.Monad (ap)
import Data.Functor.Identity
import Data.IntMap.Internal (mergeEffects)
import Data.IntMap.Lazy hiding (null)

#include "Parameters.h"
#include "../../Containers/Merging.h"
