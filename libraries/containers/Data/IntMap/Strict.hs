{-# LANGUAGE CPP #-}

-- | Maps from integers that evaluate a value before they store it.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap.Common) where

import Data.Containers.Strictly
#include "Functions.h"
