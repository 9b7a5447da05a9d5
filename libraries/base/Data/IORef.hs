{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Mutable references in 'IO'.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import GHC.Base
import GHC.IO (evaluate)
import GHC.IORef
import GHC.STRef (STRef (..))

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \a -> writeIORef ref (f a)
modifyIORef' ref f = readIORef ref >>= \a -> writeIORef ref $! f a

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  (_, result) <- exchange ref f
  return result
atomicModifyIORef' ref f = do
  (new, result) <- exchange ref f
  evaluate new >> evaluate result

-- | Stores the first half of the pair. Another thread can run only where this one calls or loops, so
-- the test and the write that follows it are one step.
exchange :: IORef a -> (a -> (a, b)) -> IO (a, b)
exchange (IORef (STRef var)) f = IO attempt
  where
    attempt s = case readMutVar# var s of
      (# s1, old #) -> case delayed f old s1 of
        (# s2, pair, new #) -> case readMutVar# var s2 of
          (# s3, current #) -> case reallyUnsafePtrEquality# old current of
            0# -> attempt s3
            _ -> (# writeMutVar# var new s3, pair #)

delayed :: (a -> (a, b)) -> a -> State# RealWorld -> (# State# RealWorld, (a, b), a #)
delayed f old s = let pair = f old in (# s, pair, fst pair #)
{-# NOINLINE delayed #-}

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
