{-# LANGUAGE MagicHash, ScopedTypeVariables, UnboxedTuples #-}

-- | Pointers that keep their memory alive.
--
-- Memory from 'mallocForeignPtr' and its relatives is in the heap, and the collector frees it. Finalizers
-- run at 'finalizeForeignPtr' or once the pointer has died; those in C that are left for memory outside the heap run
-- when the program ends.
module GHC.ForeignPtr
  ( ForeignPtr (..), ForeignPtrContents (..), FinalizerPtr, FinalizerEnvPtr
  , newForeignPtr_, newConcForeignPtr, mallocForeignPtr, mallocForeignPtrBytes, mallocForeignPtrAlignedBytes
  , mallocPlainForeignPtr, mallocPlainForeignPtrBytes, mallocPlainForeignPtrAlignedBytes
  , addForeignPtrFinalizer, addForeignPtrFinalizerEnv, addForeignPtrConcFinalizer, finalizeForeignPtr
  , withForeignPtr, unsafeWithForeignPtr, touchForeignPtr, unsafeForeignPtrToPtr, castForeignPtr, plusForeignPtr
  ) where

import Control.Monad (void, when)
import Data.IORef
import Foreign.Storable
import GHC.Base
import GHC.IO (effect, onException)
import GHC.IO.Service
import GHC.Ptr

data ForeignPtr a = ForeignPtr Addr# ForeignPtrContents

-- | What owns the memory, and the finalizers, the newest first.
data ForeignPtrContents
  = PlainForeignPtr !(IORef [IO ()])
  | MallocPtr (MutableByteArray# RealWorld) !(IORef [IO ()])
  | PlainPtr (MutableByteArray# RealWorld)
  | FinalPtr

type FinalizerPtr a = FunPtr (Ptr a -> IO ())

type FinalizerEnvPtr env a = FunPtr (Ptr env -> Ptr a -> IO ())

instance Eq (ForeignPtr a) where
  a == b = unsafeForeignPtrToPtr a == unsafeForeignPtrToPtr b

instance Ord (ForeignPtr a) where
  compare a b = compare (unsafeForeignPtrToPtr a) (unsafeForeignPtrToPtr b)

instance Show (ForeignPtr a) where
  showsPrec precedence = showsPrec precedence . unsafeForeignPtrToPtr

foreign import prim "hsc_machine_new_pinned_byte_array"
  newPinned# :: Int# -> Token -> (# Token, MutableByteArray# RealWorld #)
foreign import prim "hsc_byte_array_contents" contents# :: MutableByteArray# RealWorld -> Addr#
foreign import prim "hsc_add_finalizer" addFinalizer# :: Addr# -> Addr# -> Addr# -> Status
foreign import prim "hsc_run_finalizer" runFinalizer# :: Int# -> Token -> Token

newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ (Ptr address) = ForeignPtr address . PlainForeignPtr <$> newIORef []

newConcForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newConcForeignPtr address finalizer =
  newForeignPtr_ address >>= \pointer -> pointer <$ addForeignPtrConcFinalizer pointer finalizer

mallocForeignPtr, mallocPlainForeignPtr :: Storable a => IO (ForeignPtr a)
mallocForeignPtr = forOne mallocForeignPtrAlignedBytes
mallocPlainForeignPtr = forOne mallocPlainForeignPtrAlignedBytes

forOne :: forall a. Storable a => (Int -> Int -> IO (ForeignPtr a)) -> IO (ForeignPtr a)
forOne allocate = allocate (sizeOf (undefined :: a)) (alignment (undefined :: a))

mallocForeignPtrBytes, mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size = mallocForeignPtrAlignedBytes size 1
mallocPlainForeignPtrBytes size = pinned size 0 PlainPtr

mallocForeignPtrAlignedBytes, mallocPlainForeignPtrAlignedBytes :: Int -> Int -> IO (ForeignPtr a)
mallocForeignPtrAlignedBytes size align = do
  finalizers <- newIORef []
  aligned align <$> pinned size (align - 1) (\array -> MallocPtr array finalizers)
mallocPlainForeignPtrAlignedBytes size align = aligned align <$> pinned size (align - 1) PlainPtr

pinned :: Int -> Int -> (MutableByteArray# RealWorld -> ForeignPtrContents) -> IO (ForeignPtr a)
pinned size@(I# bytes) (I# slack) owner
  | size < 0 = errorWithoutStackTrace "mallocForeignPtrBytes: size must be >= 0"
  | otherwise = IO $ \s -> case newPinned# (bytes +# slack) s of
      (# s', array #) -> (# s', ForeignPtr (contents# array) (owner array) #)
{-# INLINE pinned #-}

aligned :: Int -> ForeignPtr a -> ForeignPtr a
aligned align (ForeignPtr address owner) = case alignPtr (Ptr address) align of Ptr start -> ForeignPtr start owner

finalizersOf :: ForeignPtr a -> Maybe (IORef [IO ()])
finalizersOf (ForeignPtr _ (PlainForeignPtr finalizers)) = Just finalizers
finalizersOf (ForeignPtr _ (MallocPtr _ finalizers)) = Just finalizers
finalizersOf _ = Nothing

addForeignPtrConcFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrConcFinalizer pointer finalizer = case finalizersOf pointer of
  Just finalizers -> do
    isFirst <- atomicModifyIORef' finalizers (\older -> (finalizer : older, null older))
    when isFirst (void (mkWeakIORef finalizers (finalizeForeignPtr pointer)))
  Nothing -> errorWithoutStackTrace "GHC.ForeignPtr: attempt to add a finalizer to a plain pointer or a final pointer"

addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer finalizer pointer =
  addForeignPtrFinalizerEnv (castFunPtr finalizer) (unsafeForeignPtrToPtr pointer) pointer

addForeignPtrFinalizerEnv :: FinalizerEnvPtr env a -> Ptr env -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv (FunPtr finalizer) (Ptr environment) pointer@(ForeignPtr address owner) = case owner of
  -- The collector may have freed this memory by the time that the program ends.
  MallocPtr {} -> addForeignPtrConcFinalizer pointer (register >>= run)
  _ -> register >>= addForeignPtrConcFinalizer pointer . run
  where
    register = checked (about "addForeignPtrFinalizer") (addFinalizer# finalizer environment address)
    run (I# key) = effect (runFinalizer# key)

finalizeForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr pointer = mapM_ runAll (finalizersOf pointer) >> touchForeignPtr pointer
  where
    runAll finalizers = atomicModifyIORef' finalizers (\pending -> ([], pending)) >>= sequence_

-- | The handler keeps the memory alive even if the action never returns.
withForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr pointer action = unsafeWithForeignPtr pointer action `onException` touchForeignPtr pointer

-- | For an action that is sure to return.
unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
unsafeWithForeignPtr pointer action = action (unsafeForeignPtrToPtr pointer) <* touchForeignPtr pointer
{-# INLINE unsafeWithForeignPtr #-}

touchForeignPtr :: ForeignPtr a -> IO ()
touchForeignPtr (ForeignPtr _ owner) = effect (touch# owner)

unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr (ForeignPtr address _) = Ptr address

castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr pointer = plusForeignPtr pointer 0

plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (ForeignPtr address owner) (I# offset) = ForeignPtr (plusAddr# address offset) owner
