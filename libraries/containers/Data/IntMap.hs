-- | Maps from integers, lazy in their values.
module Data.IntMap (module Data.IntMap.Lazy, module Data.Containers.Withdrawn) where

import Data.Containers.Withdrawn hiding (insertLookupWithKey')
import Data.IntMap.Lazy
