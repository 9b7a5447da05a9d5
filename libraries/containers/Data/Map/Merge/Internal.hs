{-# LANGUAGE CPP #-}

-- | What the lazy and the strict tactics for merging share.
module Data.Map.Merge.Internal where

import qualified Control.Category as Category
import Control.Monad (ap)
import Data.Functor.Identity
import Data.Map.Internal (mergeEffects)
import Data.Map.Lazy hiding (null)

#include "Parameters.h"
#include "../../Containers/Merging.h"
