{-# LANGUAGE CPP #-}

-- | Maps from integers, lazy in their values.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Data.IntMap.Common) where

import Data.Containers.Lazily
#include "Functions.h"
