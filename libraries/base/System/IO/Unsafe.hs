-- | Effects in pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import GHC.Exception (NonTermination (..), throw)
import GHC.IO
import GHC.IORef

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO action = do
  ref <- newIORef (throw NonTermination)
  result <- unsafeInterleaveIO (readIORef ref) >>= action
  result <$ writeIORef ref result
