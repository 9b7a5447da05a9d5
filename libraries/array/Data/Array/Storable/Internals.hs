-- | The representation of storable arrays.
module Data.Array.Storable.Internals
  ( StorableArray (..), withStorableArray, touchStorableArray, unsafeForeignPtrToStorableArray
  ) where

import Data.Array.Base
import Data.Ix (Ix)
import Foreign.ForeignPtr
import Foreign.Ptr (Ptr)
import Foreign.Storable
import GHC.ForeignPtr (unsafeWithForeignPtr)

data StorableArray i e = StorableArray !i !i Int !(ForeignPtr e)

instance Storable e => MArray StorableArray e IO where
  getBounds (StorableArray low high _ _) = return (low, high)
  getNumElements (StorableArray _ _ size _) = return size
  newArray_ limits = mallocForeignPtrArray (safeRangeSize limits) >>= (`unsafeForeignPtrToStorableArray` limits)
  unsafeRead (StorableArray _ _ _ memory) i = unsafeWithForeignPtr memory (`peekElemOff` i)
  unsafeWrite (StorableArray _ _ _ memory) i x = unsafeWithForeignPtr memory (\start -> pokeElemOff start i x)

withStorableArray :: StorableArray i e -> (Ptr e -> IO a) -> IO a
withStorableArray (StorableArray _ _ _ memory) = withForeignPtr memory

touchStorableArray :: StorableArray i e -> IO ()
touchStorableArray (StorableArray _ _ _ memory) = touchForeignPtr memory

unsafeForeignPtrToStorableArray :: Ix i => ForeignPtr e -> (i, i) -> IO (StorableArray i e)
unsafeForeignPtrToStorableArray memory (low, high) = return (StorableArray low high (safeRangeSize (low, high)) memory)
