{-# LANGUAGE MagicHash #-}

-- | Operations that trust their caller.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeTail, unsafeInit, unsafeLast, unsafeIndex, unsafeTake, unsafeDrop
  , unsafeUseAsCString, unsafeUseAsCStringLen, unsafePackCString, unsafePackCStringLen
  , unsafePackMallocCString, unsafePackMallocCStringLen, unsafePackAddress, unsafePackAddressLen
  , unsafePackCStringFinalizer, unsafeFinalize
  ) where

import Data.ByteString.Internal
import Data.ByteString.Raw
import Foreign.C.String (CString, CStringLen)
import Foreign.ForeignPtr (newForeignPtr)
import Foreign.Storable
import GHC.Base (Addr#)
import GHC.ForeignPtr
import GHC.Ptr
import GHC.Word

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead bytes = unsafeIndex bytes 0
unsafeLast bytes = unsafeIndex bytes (size bytes - 1)

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = unsafeDrop 1
unsafeInit bytes = unsafeTake (size bytes - 1) bytes

-- | A read outside the string waits until it is demanded, since a speculation might not mean it.
unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex bytes i
  | 0 <= i && i < size bytes = byteAt bytes i
  | otherwise = accursedUnutterablePerformIO (withBytes bytes (`peekElemOff` i))

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = cutBy before
unsafeDrop = cutBy after

-- | Likewise a cut outside the string.
cutBy :: (Int -> ByteString -> ByteString) -> Int -> ByteString -> ByteString
cutBy cut count bytes
  | 0 <= count && count <= size bytes = cut count bytes
  | otherwise = accursedUnutterablePerformIO (return (cut count bytes))
{-# INLINE cutBy #-}

unsafeUseAsCString :: ByteString -> (CString -> IO a) -> IO a
unsafeUseAsCString (PS memory offset _) use = withForeignPtr memory (use . (`plusPtr` offset))

unsafeUseAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
unsafeUseAsCStringLen bytes use = unsafeUseAsCString bytes (\start -> use (start, size bytes))

unsafePackCString, unsafePackMallocCString :: CString -> IO ByteString
unsafePackCString start = measured start >>= unsafePackCStringLen
unsafePackMallocCString start = measured start >>= unsafePackMallocCStringLen

measured :: CString -> IO CStringLen
measured start = (,) start . fromIntegral <$> c_strlen start

unsafePackCStringLen, unsafePackMallocCStringLen :: CStringLen -> IO ByteString
unsafePackCStringLen (start, count) = whole count <$> newForeignPtr_ (castPtr start)
unsafePackMallocCStringLen (start, count) = whole count <$> newForeignPtr c_free_finalizer (castPtr start)

whole :: Int -> ForeignPtr Word8 -> ByteString
whole count memory = PS memory 0 count

unsafePackAddressLen :: Int -> Addr# -> IO ByteString
unsafePackAddressLen count address = return (whole count (ForeignPtr address FinalPtr))

unsafePackCStringFinalizer :: Ptr Word8 -> Int -> IO () -> IO ByteString
unsafePackCStringFinalizer start count finalizer = whole count <$> newConcForeignPtr start finalizer

unsafeFinalize :: ByteString -> IO ()
unsafeFinalize (PS memory _ _) = finalizeForeignPtr memory
