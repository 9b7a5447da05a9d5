-- | Calling foreign code whose only effects are on memory of its own.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import GHC.IO (unsafeDupablePerformIO)

unsafeLocalState :: IO a -> a
unsafeLocalState = unsafeDupablePerformIO
