-- | Kinds.
module Data.Kind (Type, Constraint, FUN) where

import GHC.Types

-- | The function arrow with a multiplicity. Without linear types, every multiplicity gives the ordinary arrow.
type FUN m = (->)
