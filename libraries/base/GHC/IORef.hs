{-# LANGUAGE NoImplicitPrelude #-}

-- | The representation of mutable references in 'IO'.
module GHC.IORef (IORef (..), newIORef, readIORef, writeIORef) where

import GHC.Base
import GHC.IO (stToIO)
import GHC.STRef

newtype IORef a = IORef (STRef RealWorld a)

instance Eq (IORef a) where
  IORef a == IORef b = a == b

newIORef :: a -> IO (IORef a)
newIORef a = stToIO (newSTRef a) >>= \ref -> return (IORef ref)

readIORef :: IORef a -> IO a
readIORef (IORef ref) = stToIO (readSTRef ref)

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef ref) a = stToIO (writeSTRef ref a)
