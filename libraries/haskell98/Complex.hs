-- | Haskell 98's name for "Data.Complex".
module Complex (module Data.Complex) where

import Data.Complex
