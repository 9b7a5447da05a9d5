{-# LANGUAGE CPP #-}

-- | Ordered maps, lazy in their values.
module Data.Map.Lazy (module Data.Map.Lazy, module Data.Map.Common) where

import Data.Containers.Lazily
#include "Functions.h"
