-- | Haskell 98's name for "Data.Array".
module Array (module Data.Array) where

import Data.Array
