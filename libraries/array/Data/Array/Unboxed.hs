-- | Immutable arrays that hold their elements directly, and so are strict in them.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.Base (UArray)
import Data.Array.IArray
