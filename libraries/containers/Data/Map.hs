-- | Ordered maps, lazy in their values.
module Data.Map (module Data.Map.Lazy, module Data.Containers.Withdrawn) where

import Data.Containers.Withdrawn
import Data.Map.Lazy
