-- | Mutable references in 'IO'.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import GHC.IO (evaluate, uninterruptibleMask_)
import GHC.IORef
import GHC.STRef (STRef (..))
import GHC.Weak (Weak, mkWeakOnVariable)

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

-- | Stores the first half of the pair. No other thread runs while this one is masked uninterruptibly.
exchange :: IORef a -> (a -> (a, b)) -> IO (a, b)
exchange ref f = uninterruptibleMask_ $ do
  pair <- f <$> readIORef ref
  pair <$ writeIORef ref (fst pair)

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef ref@(IORef (STRef variable)) = mkWeakOnVariable variable ref . Just
