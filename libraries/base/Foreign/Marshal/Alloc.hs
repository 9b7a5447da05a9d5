{-# LANGUAGE ScopedTypeVariables #-}

-- | Raw memory from C's allocator.
module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned
  , malloc, mallocBytes, calloc, callocBytes, realloc, reallocBytes, free, finalizerFree
  ) where

import Foreign.Storable
import GHC.IO (bracket)
import GHC.IO.Exception.Type
import GHC.Ptr

foreign import ccall unsafe "malloc" cMalloc :: Int -> IO (Ptr a)
foreign import ccall unsafe "calloc" cCalloc :: Int -> Int -> IO (Ptr a)
foreign import ccall unsafe "realloc" cRealloc :: Ptr a -> Int -> IO (Ptr a)
foreign import ccall unsafe "free" free :: Ptr a -> IO ()
foreign import ccall unsafe "&free" finalizerFree :: FunPtr (Ptr a -> IO ())

orExhausted :: String -> IO (Ptr a) -> IO (Ptr a)
orExhausted location allocate = allocate >>= \pointer ->
  if pointer == nullPtr
    then ioError (IOError Nothing ResourceExhausted location "out of memory" Nothing Nothing)
    else return pointer

forOne :: forall a. Storable a => (Int -> IO (Ptr a)) -> IO (Ptr a)
forOne allocate = allocate (sizeOf (undefined :: a))

malloc, calloc :: Storable a => IO (Ptr a)
malloc = forOne mallocBytes
calloc = forOne callocBytes

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes = orExhausted "malloc" . cMalloc
callocBytes = orExhausted "calloc" . cCalloc 1

realloc :: Storable b => Ptr a -> IO (Ptr b)
realloc pointer = forOne (reallocBytes (castPtr pointer))

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes pointer 0 = nullPtr <$ free pointer
reallocBytes pointer size = orExhausted "realloc" (cRealloc pointer size)

alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a))

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size = bracket (mallocBytes size) free

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size align use = allocaBytes (size + align - 1) (\pointer -> use (alignPtr pointer align))
