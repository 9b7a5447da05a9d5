-- | Haskell 98's name for "Data.Maybe".
module Maybe (module Data.Maybe) where

import Data.Maybe
