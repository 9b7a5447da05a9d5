{-# LANGUAGE CPP #-}

-- | Ordered maps that evaluate a value before they store it.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map.Common) where

import Data.Containers.Strictly
#include "Functions.h"
