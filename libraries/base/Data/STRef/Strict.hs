-- | Mutable variables in the strict 'ST' monad.
module Data.STRef.Strict (module Data.STRef) where

import Data.STRef
