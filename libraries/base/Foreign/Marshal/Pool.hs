-- | Allocations that are freed together.
module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool
  , pooledMalloc, pooledMallocBytes, pooledMallocArray, pooledMallocArray0
  , pooledRealloc, pooledReallocBytes, pooledReallocArray, pooledReallocArray0
  , pooledNew, pooledNewArray, pooledNewArray0
  ) where

import Data.IORef
import Data.OldList (delete)
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Marshal.Utils (new)
import Foreign.Storable
import GHC.IO (bracket)
import GHC.Ptr

newtype Pool = Pool (IORef [Ptr ()])

newPool :: IO Pool
newPool = Pool <$> newIORef []

freePool :: Pool -> IO ()
freePool (Pool members) = readIORef members >>= mapM_ free >> writeIORef members []

withPool :: (Pool -> IO b) -> IO b
withPool = bracket newPool freePool

adopt :: Pool -> IO (Ptr a) -> IO (Ptr a)
adopt (Pool members) allocate = allocate >>= \pointer -> pointer <$ modifyIORef members (castPtr pointer :)

replace :: Pool -> Ptr a -> IO (Ptr a) -> IO (Ptr a)
replace pool@(Pool members) old reallocate = do
  pointers <- readIORef members
  if castPtr old `elem` pointers
    then adopt pool (reallocate <* writeIORef members (delete (castPtr old) pointers))
    else fail "pointer not in pool"

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = adopt pool malloc

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes pool = adopt pool . mallocBytes

pooledMallocArray, pooledMallocArray0 :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool = adopt pool . mallocArray
pooledMallocArray0 pool = adopt pool . mallocArray0

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool old = replace pool old (realloc old)

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes pool old = replace pool old . reallocBytes old

pooledReallocArray, pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool old = replace pool old . reallocArray old
pooledReallocArray0 pool old = replace pool old . reallocArray0 old

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool = adopt pool . new

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool = adopt pool . newArray

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool end = adopt pool . newArray0 end
