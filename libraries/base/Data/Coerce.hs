-- | Conversion between types that have one representation.
module Data.Coerce (coerce, Coercible) where

import GHC.Types
