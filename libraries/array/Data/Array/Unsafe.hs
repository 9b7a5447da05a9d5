-- | Conversions that do not copy. The original array must not be changed afterwards.
module Data.Array.Unsafe
  ( castSTUArray, castIOUArray, unsafeFreeze, unsafeThaw, unsafeForeignPtrToStorableArray
  ) where

import Control.Monad.ST
import Data.Array.Base
import Data.Array.Storable.Internals

castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray a) = stToIO (IOUArray <$> castSTUArray a)
