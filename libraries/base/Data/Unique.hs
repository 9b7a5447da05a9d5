-- | Values that differ from all others.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import GHC.IO (unsafePerformIO)

newtype Unique = Unique Int
  deriving (Eq, Ord)

made :: IORef Int
made = unsafePerformIO (newIORef 0)
{-# NOINLINE made #-}

newUnique :: IO Unique
newUnique = atomicModifyIORef' made (\count -> (count + 1, Unique (count + 1)))

hashUnique :: Unique -> Int
hashUnique (Unique number) = number
