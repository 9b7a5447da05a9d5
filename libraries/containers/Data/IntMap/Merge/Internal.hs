{-# LANGUAGE CPP #-}

-- | What the lazy and the strict tactics for merging share.
module Data.IntMap.Merge.Internal where

import Data.Functor.Identity
import Data.IntMap.Lazy

#include "Parameters.h"
#include "../../Containers/Merging.h"
