{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The types that an unboxed array can hold, and how each is stored.
module Data.Array.Element (Element (..)) where

import Foreign.StablePtr (StablePtr, castPtrToStablePtr, castStablePtrToPtr)
import GHC.Base
import GHC.Int
import GHC.Ptr
import GHC.Word

class Element e where
  -- | Does not evaluate its argument.
  bitsEach :: e -> Int
  indexElement :: ByteArray# -> Int# -> e
  readElement :: MutableByteArray# s -> Int# -> State# s -> (# State# s, e #)
  writeElement :: MutableByteArray# s -> Int# -> e -> State# s -> State# s

instance Element Bool where
  bitsEach _ = 1
  indexElement a i = isSet (indexInt8Array# a (byteOf i)) i
  readElement a i s = case readInt8Array# a (byteOf i) s of
    (# s', byte #) -> let !x = isSet byte i in (# s', x #)
  writeElement a i !x s = case readInt8Array# a (byteOf i) s of
    (# s', byte #) -> writeInt8Array# a (byteOf i) (if x then orI# byte (bitOf i) else andI# byte (notI# (bitOf i))) s'

byteOf, bitOf :: Int# -> Int#
byteOf i = uncheckedIShiftRA# i 3#
bitOf i = uncheckedIShiftL# 1# (andI# i 7#)

isSet :: Int# -> Int# -> Bool
isSet byte i = isTrue# (andI# byte (bitOf i) /=# 0#)

instance Element Char where
  bitsEach _ = 32
  indexElement a i = C# (indexWideCharArray# a i)
  readElement a i s = case readWideCharArray# a i s of (# s', x #) -> (# s', C# x #)
  writeElement a i (C# x) s = writeWideCharArray# a i x s

instance Element Int where
  bitsEach _ = 64
  indexElement a i = I# (indexIntArray# a i)
  readElement a i s = case readIntArray# a i s of (# s', x #) -> (# s', I# x #)
  writeElement a i (I# x) s = writeIntArray# a i x s

instance Element Word where
  bitsEach _ = 64
  indexElement a i = W# (indexWordArray# a i)
  readElement a i s = case readWordArray# a i s of (# s', x #) -> (# s', W# x #)
  writeElement a i (W# x) s = writeWordArray# a i x s

instance Element Double where
  bitsEach _ = 64
  indexElement a i = D# (indexDoubleArray# a i)
  readElement a i s = case readDoubleArray# a i s of (# s', x #) -> (# s', D# x #)
  writeElement a i (D# x) s = writeDoubleArray# a i x s

instance Element Float where
  bitsEach _ = 32
  indexElement a i = F# (indexFloatArray# a i)
  readElement a i s = case readFloatArray# a i s of (# s', x #) -> (# s', F# x #)
  writeElement a i (F# x) s = writeFloatArray# a i x s

instance Element Int8 where
  bitsEach _ = 8
  indexElement a i = I8# (indexInt8Array# a i)
  readElement a i s = case readInt8Array# a i s of (# s', x #) -> (# s', I8# x #)
  writeElement a i (I8# x) s = writeInt8Array# a i x s

instance Element Int16 where
  bitsEach _ = 16
  indexElement a i = I16# (indexInt16Array# a i)
  readElement a i s = case readInt16Array# a i s of (# s', x #) -> (# s', I16# x #)
  writeElement a i (I16# x) s = writeInt16Array# a i x s

instance Element Int32 where
  bitsEach _ = 32
  indexElement a i = I32# (indexInt32Array# a i)
  readElement a i s = case readInt32Array# a i s of (# s', x #) -> (# s', I32# x #)
  writeElement a i (I32# x) s = writeInt32Array# a i x s

instance Element Int64 where
  bitsEach _ = 64
  indexElement a i = I64# (indexInt64Array# a i)
  readElement a i s = case readInt64Array# a i s of (# s', x #) -> (# s', I64# x #)
  writeElement a i (I64# x) s = writeInt64Array# a i x s

instance Element Word8 where
  bitsEach _ = 8
  indexElement a i = W8# (indexWord8Array# a i)
  readElement a i s = case readWord8Array# a i s of (# s', x #) -> (# s', W8# x #)
  writeElement a i (W8# x) s = writeWord8Array# a i x s

instance Element Word16 where
  bitsEach _ = 16
  indexElement a i = W16# (indexWord16Array# a i)
  readElement a i s = case readWord16Array# a i s of (# s', x #) -> (# s', W16# x #)
  writeElement a i (W16# x) s = writeWord16Array# a i x s

instance Element Word32 where
  bitsEach _ = 32
  indexElement a i = W32# (indexWord32Array# a i)
  readElement a i s = case readWord32Array# a i s of (# s', x #) -> (# s', W32# x #)
  writeElement a i (W32# x) s = writeWord32Array# a i x s

instance Element Word64 where
  bitsEach _ = 64
  indexElement a i = W64# (indexWord64Array# a i)
  readElement a i s = case readWord64Array# a i s of (# s', x #) -> (# s', W64# x #)
  writeElement a i (W64# x) s = writeWord64Array# a i x s

instance Element (Ptr a) where
  bitsEach _ = 64
  indexElement a i = Ptr (indexAddrArray# a i)
  readElement a i s = case readAddrArray# a i s of (# s', x #) -> (# s', Ptr x #)
  writeElement a i (Ptr x) s = writeAddrArray# a i x s

instance Element (FunPtr a) where
  bitsEach _ = 64
  indexElement a i = FunPtr (indexAddrArray# a i)
  readElement a i s = case readAddrArray# a i s of (# s', x #) -> (# s', FunPtr x #)
  writeElement a i (FunPtr x) s = writeAddrArray# a i x s

instance Element (StablePtr a) where
  bitsEach _ = 64
  indexElement a i = castPtrToStablePtr (indexElement a i)
  readElement a i s = case readElement a i s of (# s', x #) -> (# s', castPtrToStablePtr x #)
  writeElement a i x s = writeElement a i (castStablePtrToPtr x) s
