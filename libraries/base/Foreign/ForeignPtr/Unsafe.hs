-- | The address in a foreign pointer, which does not keep the memory alive.
module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import GHC.ForeignPtr
