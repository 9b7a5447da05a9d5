{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | The unlifted types and the primitives on them, under GHC's names.
--
-- A name that starts with @hsc_@ is a call into the runtime; the others are in the table of
-- @hsc-abi@, or are the desugarer's (@identity@, @token@, @seq@).
module GHC.Prim where

infixr 0 `seq`
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##
infixl 6 +#, -#, +##, -##
infixl 7 *#, *##, /##

data Int#
data Word#
data Char#
data Addr#
data Double#
data Float#
data State# s
data RealWorld
data MutVar# s a
data Array# a
data MutableArray# s a
data ByteArray#
data MutableByteArray# s

-- * Control

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "token" realWorld# :: State# RealWorld
foreign import prim "identity" unsafeCoerce# :: a -> b
foreign import prim "raise#" raise# :: e -> a
foreign import prim "raiseIO#" raiseIO# :: e -> State# RealWorld -> (# State# RealWorld, a #)
foreign import prim "catch#" catch#
  :: (State# RealWorld -> (# State# RealWorld, a #))
  -> (e -> State# RealWorld -> (# State# RealWorld, a #))
  -> State# RealWorld -> (# State# RealWorld, a #)
foreign import prim "seq#" seq# :: a -> State# s -> (# State# s, a #)
foreign import prim "newToken#" newToken# :: a -> State# s
foreign import prim "leaveSpeculation#" leaveSpeculation# :: State# s -> State# s
foreign import prim "touch#" touch# :: a -> State# s -> State# s
foreign import prim "dataToTag#" dataToTag# :: a -> Int#
foreign import prim "reallyUnsafePtrEquality#" reallyUnsafePtrEquality# :: a -> a -> Int#

-- * Int

foreign import prim "+#" (+#) :: Int# -> Int# -> Int#
foreign import prim "-#" (-#) :: Int# -> Int# -> Int#
foreign import prim "*#" (*#) :: Int# -> Int# -> Int#
foreign import prim "quotInt#" quotInt# :: Int# -> Int# -> Int#
foreign import prim "remInt#" remInt# :: Int# -> Int# -> Int#
foreign import prim "andI#" andI# :: Int# -> Int# -> Int#
foreign import prim "orI#" orI# :: Int# -> Int# -> Int#
foreign import prim "xorI#" xorI# :: Int# -> Int# -> Int#
foreign import prim "uncheckedIShiftL#" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "uncheckedIShiftRA#" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "uncheckedIShiftRL#" uncheckedIShiftRL# :: Int# -> Int# -> Int#
foreign import prim "addIntC#" addIntC# :: Int# -> Int# -> (# Int#, Int# #)
foreign import prim "subIntC#" subIntC# :: Int# -> Int# -> (# Int#, Int# #)
foreign import prim "mulIntC#" mulIntC# :: Int# -> Int# -> (# Int#, Int# #)
foreign import prim "negateInt#" negateInt# :: Int# -> Int#
foreign import prim "notI#" notI# :: Int# -> Int#
foreign import prim "narrow8Int#" narrow8Int# :: Int# -> Int#
foreign import prim "narrow16Int#" narrow16Int# :: Int# -> Int#
foreign import prim "narrow32Int#" narrow32Int# :: Int# -> Int#
foreign import prim "eqInt#" (==#) :: Int# -> Int# -> Int#
foreign import prim "neInt#" (/=#) :: Int# -> Int# -> Int#
foreign import prim "ltInt#" (<#) :: Int# -> Int# -> Int#
foreign import prim "leInt#" (<=#) :: Int# -> Int# -> Int#
foreign import prim "gtInt#" (>#) :: Int# -> Int# -> Int#
foreign import prim "geInt#" (>=#) :: Int# -> Int# -> Int#

quotRemInt# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# x y = case quotInt# x y of q -> (# q, x -# q *# y #)

mulIntMayOflo# :: Int# -> Int# -> Int#
mulIntMayOflo# x y = case mulIntC# x y of (# _, overflow #) -> overflow

-- * Word

foreign import prim "+#" plusWord# :: Word# -> Word# -> Word#
foreign import prim "-#" minusWord# :: Word# -> Word# -> Word#
foreign import prim "*#" timesWord# :: Word# -> Word# -> Word#
foreign import prim "timesWordHigh#" timesWordHigh# :: Word# -> Word# -> Word#
foreign import prim "quotWord#" quotWord# :: Word# -> Word# -> Word#
foreign import prim "remWord#" remWord# :: Word# -> Word# -> Word#
foreign import prim "andI#" and# :: Word# -> Word# -> Word#
foreign import prim "orI#" or# :: Word# -> Word# -> Word#
foreign import prim "xorI#" xor# :: Word# -> Word# -> Word#
foreign import prim "uncheckedIShiftL#" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "uncheckedIShiftRL#" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "notI#" not# :: Word# -> Word#
foreign import prim "popCnt#" popCnt# :: Word# -> Word#
foreign import prim "clz#" clz# :: Word# -> Word#
foreign import prim "ctz#" ctz# :: Word# -> Word#
foreign import prim "byteSwap#" byteSwap# :: Word# -> Word#
foreign import prim "narrow8Word#" narrow8Word# :: Word# -> Word#
foreign import prim "narrow16Word#" narrow16Word# :: Word# -> Word#
foreign import prim "narrow32Word#" narrow32Word# :: Word# -> Word#
foreign import prim "eqWord#" eqWord# :: Word# -> Word# -> Int#
foreign import prim "neWord#" neWord# :: Word# -> Word# -> Int#
foreign import prim "ltWord#" ltWord# :: Word# -> Word# -> Int#
foreign import prim "leWord#" leWord# :: Word# -> Word# -> Int#
foreign import prim "gtWord#" gtWord# :: Word# -> Word# -> Int#
foreign import prim "geWord#" geWord# :: Word# -> Word# -> Int#

quotRemWord# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# x y = case quotWord# x y of q -> (# q, minusWord# x (timesWord# q y) #)

timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
timesWord2# x y = (# timesWordHigh# x y, timesWord# x y #)

-- * Char

foreign import prim "eqInt#" eqChar# :: Char# -> Char# -> Int#
foreign import prim "neInt#" neChar# :: Char# -> Char# -> Int#
foreign import prim "ltInt#" ltChar# :: Char# -> Char# -> Int#
foreign import prim "leInt#" leChar# :: Char# -> Char# -> Int#
foreign import prim "gtInt#" gtChar# :: Char# -> Char# -> Int#
foreign import prim "geInt#" geChar# :: Char# -> Char# -> Int#

-- * Double

foreign import prim "plusDouble#" (+##) :: Double# -> Double# -> Double#
foreign import prim "minusDouble#" (-##) :: Double# -> Double# -> Double#
foreign import prim "timesDouble#" (*##) :: Double# -> Double# -> Double#
foreign import prim "divideDouble#" (/##) :: Double# -> Double# -> Double#
foreign import prim "powDouble#" (**##) :: Double# -> Double# -> Double#
foreign import prim "negateDouble#" negateDouble# :: Double# -> Double#
foreign import prim "fabsDouble#" fabsDouble# :: Double# -> Double#
foreign import prim "sqrtDouble#" sqrtDouble# :: Double# -> Double#
foreign import prim "expDouble#" expDouble# :: Double# -> Double#
foreign import prim "expm1Double#" expm1Double# :: Double# -> Double#
foreign import prim "logDouble#" logDouble# :: Double# -> Double#
foreign import prim "log1pDouble#" log1pDouble# :: Double# -> Double#
foreign import prim "sinDouble#" sinDouble# :: Double# -> Double#
foreign import prim "cosDouble#" cosDouble# :: Double# -> Double#
foreign import prim "tanDouble#" tanDouble# :: Double# -> Double#
foreign import prim "asinDouble#" asinDouble# :: Double# -> Double#
foreign import prim "acosDouble#" acosDouble# :: Double# -> Double#
foreign import prim "atanDouble#" atanDouble# :: Double# -> Double#
foreign import prim "sinhDouble#" sinhDouble# :: Double# -> Double#
foreign import prim "coshDouble#" coshDouble# :: Double# -> Double#
foreign import prim "tanhDouble#" tanhDouble# :: Double# -> Double#
foreign import prim "asinhDouble#" asinhDouble# :: Double# -> Double#
foreign import prim "acoshDouble#" acoshDouble# :: Double# -> Double#
foreign import prim "atanhDouble#" atanhDouble# :: Double# -> Double#
foreign import prim "rintDouble#" rintDouble# :: Double# -> Double#
foreign import prim "eqDouble#" (==##) :: Double# -> Double# -> Int#
foreign import prim "neDouble#" (/=##) :: Double# -> Double# -> Int#
foreign import prim "ltDouble#" (<##) :: Double# -> Double# -> Int#
foreign import prim "leDouble#" (<=##) :: Double# -> Double# -> Int#
foreign import prim "gtDouble#" (>##) :: Double# -> Double# -> Int#
foreign import prim "geDouble#" (>=##) :: Double# -> Double# -> Int#

-- * Float

foreign import prim "plusFloat#" plusFloat# :: Float# -> Float# -> Float#
foreign import prim "minusFloat#" minusFloat# :: Float# -> Float# -> Float#
foreign import prim "timesFloat#" timesFloat# :: Float# -> Float# -> Float#
foreign import prim "divideFloat#" divideFloat# :: Float# -> Float# -> Float#
foreign import prim "powFloat#" powerFloat# :: Float# -> Float# -> Float#
foreign import prim "negateFloat#" negateFloat# :: Float# -> Float#
foreign import prim "fabsFloat#" fabsFloat# :: Float# -> Float#
foreign import prim "sqrtFloat#" sqrtFloat# :: Float# -> Float#
foreign import prim "expFloat#" expFloat# :: Float# -> Float#
foreign import prim "expm1Float#" expm1Float# :: Float# -> Float#
foreign import prim "logFloat#" logFloat# :: Float# -> Float#
foreign import prim "log1pFloat#" log1pFloat# :: Float# -> Float#
foreign import prim "sinFloat#" sinFloat# :: Float# -> Float#
foreign import prim "cosFloat#" cosFloat# :: Float# -> Float#
foreign import prim "tanFloat#" tanFloat# :: Float# -> Float#
foreign import prim "asinFloat#" asinFloat# :: Float# -> Float#
foreign import prim "acosFloat#" acosFloat# :: Float# -> Float#
foreign import prim "atanFloat#" atanFloat# :: Float# -> Float#
foreign import prim "sinhFloat#" sinhFloat# :: Float# -> Float#
foreign import prim "coshFloat#" coshFloat# :: Float# -> Float#
foreign import prim "tanhFloat#" tanhFloat# :: Float# -> Float#
foreign import prim "asinhFloat#" asinhFloat# :: Float# -> Float#
foreign import prim "acoshFloat#" acoshFloat# :: Float# -> Float#
foreign import prim "atanhFloat#" atanhFloat# :: Float# -> Float#
foreign import prim "rintFloat#" rintFloat# :: Float# -> Float#
foreign import prim "eqFloat#" eqFloat# :: Float# -> Float# -> Int#
foreign import prim "neFloat#" neFloat# :: Float# -> Float# -> Int#
foreign import prim "ltFloat#" ltFloat# :: Float# -> Float# -> Int#
foreign import prim "leFloat#" leFloat# :: Float# -> Float# -> Int#
foreign import prim "gtFloat#" gtFloat# :: Float# -> Float# -> Int#
foreign import prim "geFloat#" geFloat# :: Float# -> Float# -> Int#

-- * Conversions

foreign import prim "identity" ord# :: Char# -> Int#
foreign import prim "identity" chr# :: Int# -> Char#
foreign import prim "identity" int2Word# :: Int# -> Word#
foreign import prim "identity" word2Int# :: Word# -> Int#
foreign import prim "identity" addr2Int# :: Addr# -> Int#
foreign import prim "identity" int2Addr# :: Int# -> Addr#
foreign import prim "int2Double#" int2Double# :: Int# -> Double#
foreign import prim "word2Double#" word2Double# :: Word# -> Double#
foreign import prim "int2Float#" int2Float# :: Int# -> Float#
foreign import prim "word2Float#" word2Float# :: Word# -> Float#
foreign import prim "double2Int#" double2Int# :: Double# -> Int#
foreign import prim "float2Int#" float2Int# :: Float# -> Int#
foreign import prim "double2Float#" double2Float# :: Double# -> Float#
foreign import prim "float2Double#" float2Double# :: Float# -> Double#
foreign import prim "castDoubleToWord#" castDoubleToWord# :: Double# -> Word#
foreign import prim "castWordToDouble#" castWordToDouble# :: Word# -> Double#
foreign import prim "castFloatToWord#" castFloatToWord# :: Float# -> Word#
foreign import prim "castWordToFloat#" castWordToFloat# :: Word# -> Float#

-- * Mutable variables

foreign import prim "newMutVar#" newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
foreign import prim "readMutVar#" readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
foreign import prim "writeMutVar#" writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
foreign import prim "reallyUnsafePtrEquality#" sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#

-- * Arrays of values

foreign import prim "hsc_machine_new_array" newArray# :: Int# -> a -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "indexArray#" indexArray# :: Array# a -> Int# -> (# a #)
foreign import prim "readArray#" readArray# :: MutableArray# s a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "writeArray#" writeArray# :: MutableArray# s a -> Int# -> a -> State# s -> State# s
foreign import prim "sizeofArray#" sizeofArray# :: Array# a -> Int#
foreign import prim "sizeofArray#" sizeofMutableArray# :: MutableArray# s a -> Int#
foreign import prim "reallyUnsafePtrEquality#" sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
foreign import prim "retype#" unsafeFreezeArray# :: MutableArray# s a -> State# s -> (# State# s, Array# a #)
foreign import prim "retype#" unsafeThawArray# :: Array# a -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "hsc_clone_array" uncheckedCloneArray#
  :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
foreign import prim "hsc_copy_array" uncheckedCopyArray#
  :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "identity" arrayAsMutable# :: Array# a -> MutableArray# s a

-- | Takes a size, an offset and a count. A speculation may be running ahead of the test that keeps the range
-- inside, and could not be stopped in a long one, so in either case it is left first.
guardRange# :: Int# -> Int# -> Int# -> State# s -> State# s
guardRange# size offset count s =
  case andI# (andI# (offset >=# 0#) (offset <=# size -# count)) (andI# (count >=# 0#) (count <# 0x10000#)) of
    0# -> leaveSpeculation# s
    _ -> s
{-# INLINE guardRange# #-}

cloneMutableArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
cloneMutableArray# a i n s = uncheckedCloneArray# a i n (guardRange# (sizeofMutableArray# a) i n s)

freezeArray# :: MutableArray# s a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
freezeArray# a i n s = case cloneMutableArray# a i n s of (# s', b #) -> unsafeFreezeArray# b s'

thawArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, MutableArray# s a #)
thawArray# a i n s = cloneMutableArray# (arrayAsMutable# a) i n s

copyMutableArray# :: MutableArray# s a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyMutableArray# a i b j n s =
  uncheckedCopyArray# a i b j n (guardRange# (sizeofMutableArray# a) i n (guardRange# (sizeofMutableArray# b) j n s))

copyArray# :: Array# a -> Int# -> MutableArray# s a -> Int# -> Int# -> State# s -> State# s
copyArray# a i b j n s = copyMutableArray# (arrayAsMutable# a) i b j n s

-- * Arrays of bytes

foreign import prim "hsc_machine_new_byte_array" newByteArray#
  :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "hsc_machine_new_pinned_byte_array" newPinnedByteArray#
  :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "hsc_byte_array_contents" byteArrayContents# :: ByteArray# -> Addr#
foreign import prim "hsc_shrink_byte_array" shrinkMutableByteArray#
  :: MutableByteArray# s -> Int# -> State# s -> State# s
foreign import prim "hsc_fill_byte_array" uncheckedSetByteArray#
  :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> State# s
foreign import prim "hsc_compare_byte_arrays" uncheckedCompareByteArrays#
  :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "sizeofByteArray#" sizeofByteArray# :: ByteArray# -> Int#
foreign import prim "sizeofByteArray#" sizeofMutableByteArray# :: MutableByteArray# s -> Int#
foreign import prim "reallyUnsafePtrEquality#" sameMutableByteArray#
  :: MutableByteArray# s -> MutableByteArray# s -> Int#
foreign import prim "retype#" unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
foreign import prim "hsc_copy_byte_array" uncheckedCopyByteArray#
  :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "identity" byteArrayAsMutable# :: ByteArray# -> MutableByteArray# s

setByteArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> State# s
setByteArray# a i n byte s = uncheckedSetByteArray# a i n byte (guardRange# (sizeofMutableByteArray# a) i n s)

compareByteArrays# :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> Int#
compareByteArrays# a i b j n =
  case guardRange# (sizeofByteArray# a) i n (guardRange# (sizeofByteArray# b) j n (newToken# sizeofByteArray#)) of
    s -> case uncheckedCompareByteArrays# a i b j n s of (# _, order #) -> order

copyMutableByteArray# :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyMutableByteArray# a i b j n s = uncheckedCopyByteArray# a i b j n
  (guardRange# (sizeofMutableByteArray# a) i n (guardRange# (sizeofMutableByteArray# b) j n s))

copyByteArray# :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyByteArray# a i b j n s = copyMutableByteArray# (byteArrayAsMutable# a) i b j n s

foreign import prim "indexWord8Array#" indexCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "indexWord32Array#" indexWideCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "indexIntArray#" indexIntArray# :: ByteArray# -> Int# -> Int#
foreign import prim "indexIntArray#" indexWordArray# :: ByteArray# -> Int# -> Word#
foreign import prim "indexIntArray#" indexAddrArray# :: ByteArray# -> Int# -> Addr#
foreign import prim "indexDoubleArray#" indexDoubleArray# :: ByteArray# -> Int# -> Double#
foreign import prim "indexFloatArray#" indexFloatArray# :: ByteArray# -> Int# -> Float#
foreign import prim "indexInt8Array#" indexInt8Array# :: ByteArray# -> Int# -> Int#
foreign import prim "indexInt16Array#" indexInt16Array# :: ByteArray# -> Int# -> Int#
foreign import prim "indexInt32Array#" indexInt32Array# :: ByteArray# -> Int# -> Int#
foreign import prim "indexIntArray#" indexInt64Array# :: ByteArray# -> Int# -> Int#
foreign import prim "indexWord8Array#" indexWord8Array# :: ByteArray# -> Int# -> Word#
foreign import prim "indexWord16Array#" indexWord16Array# :: ByteArray# -> Int# -> Word#
foreign import prim "indexWord32Array#" indexWord32Array# :: ByteArray# -> Int# -> Word#
foreign import prim "indexIntArray#" indexWord64Array# :: ByteArray# -> Int# -> Word#

foreign import prim "readWord8Array#" readCharArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "readWord32Array#" readWideCharArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "readIntArray#" readIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readIntArray#" readWordArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readIntArray#" readAddrArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Addr# #)
foreign import prim "readDoubleArray#" readDoubleArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)
foreign import prim "readFloatArray#" readFloatArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)
foreign import prim "readInt8Array#" readInt8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readInt16Array#" readInt16Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readInt32Array#" readInt32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readIntArray#" readInt64Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readWord8Array#" readWord8Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readWord16Array#" readWord16Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readWord32Array#" readWord32Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readIntArray#" readWord64Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)

foreign import prim "writeWord8Array#" writeCharArray# :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "writeWord32Array#" writeWideCharArray#
  :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "writeIntArray#" writeIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeIntArray#" writeWordArray# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeIntArray#" writeAddrArray# :: MutableByteArray# s -> Int# -> Addr# -> State# s -> State# s
foreign import prim "writeDoubleArray#" writeDoubleArray#
  :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s
foreign import prim "writeFloatArray#" writeFloatArray# :: MutableByteArray# s -> Int# -> Float# -> State# s -> State# s
foreign import prim "writeInt8Array#" writeInt8Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeInt16Array#" writeInt16Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeInt32Array#" writeInt32Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeIntArray#" writeInt64Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeWord8Array#" writeWord8Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeWord16Array#" writeWord16Array#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeWord32Array#" writeWord32Array#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeIntArray#" writeWord64Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s

-- * Addresses

foreign import prim "+#" plusAddr# :: Addr# -> Int# -> Addr#
foreign import prim "-#" minusAddr# :: Addr# -> Addr# -> Int#
foreign import prim "eqWord#" eqAddr# :: Addr# -> Addr# -> Int#
foreign import prim "neWord#" neAddr# :: Addr# -> Addr# -> Int#
foreign import prim "ltWord#" ltAddr# :: Addr# -> Addr# -> Int#
foreign import prim "leWord#" leAddr# :: Addr# -> Addr# -> Int#
foreign import prim "gtWord#" gtAddr# :: Addr# -> Addr# -> Int#
foreign import prim "geWord#" geAddr# :: Addr# -> Addr# -> Int#

foreign import prim "indexWord8OffAddr#" indexCharOffAddr# :: Addr# -> Int# -> Char#
foreign import prim "indexWord32OffAddr#" indexWideCharOffAddr# :: Addr# -> Int# -> Char#
foreign import prim "indexIntOffAddr#" indexIntOffAddr# :: Addr# -> Int# -> Int#
foreign import prim "indexIntOffAddr#" indexWordOffAddr# :: Addr# -> Int# -> Word#
foreign import prim "indexIntOffAddr#" indexAddrOffAddr# :: Addr# -> Int# -> Addr#
foreign import prim "indexDoubleOffAddr#" indexDoubleOffAddr# :: Addr# -> Int# -> Double#
foreign import prim "indexFloatOffAddr#" indexFloatOffAddr# :: Addr# -> Int# -> Float#
foreign import prim "indexInt8OffAddr#" indexInt8OffAddr# :: Addr# -> Int# -> Int#
foreign import prim "indexInt16OffAddr#" indexInt16OffAddr# :: Addr# -> Int# -> Int#
foreign import prim "indexInt32OffAddr#" indexInt32OffAddr# :: Addr# -> Int# -> Int#
foreign import prim "indexIntOffAddr#" indexInt64OffAddr# :: Addr# -> Int# -> Int#
foreign import prim "indexWord8OffAddr#" indexWord8OffAddr# :: Addr# -> Int# -> Word#
foreign import prim "indexWord16OffAddr#" indexWord16OffAddr# :: Addr# -> Int# -> Word#
foreign import prim "indexWord32OffAddr#" indexWord32OffAddr# :: Addr# -> Int# -> Word#
foreign import prim "indexIntOffAddr#" indexWord64OffAddr# :: Addr# -> Int# -> Word#

foreign import prim "readWord8OffAddr#" readCharOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "readWord32OffAddr#" readWideCharOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "readIntOffAddr#" readIntOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readIntOffAddr#" readWordOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readIntOffAddr#" readAddrOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Addr# #)
foreign import prim "readDoubleOffAddr#" readDoubleOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Double# #)
foreign import prim "readFloatOffAddr#" readFloatOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Float# #)
foreign import prim "readInt8OffAddr#" readInt8OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readInt16OffAddr#" readInt16OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readInt32OffAddr#" readInt32OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readIntOffAddr#" readInt64OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "readWord8OffAddr#" readWord8OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readWord16OffAddr#" readWord16OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readWord32OffAddr#" readWord32OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "readIntOffAddr#" readWord64OffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Word# #)

foreign import prim "writeWord8OffAddr#" writeCharOffAddr# :: Addr# -> Int# -> Char# -> State# s -> State# s
foreign import prim "writeWord32OffAddr#" writeWideCharOffAddr# :: Addr# -> Int# -> Char# -> State# s -> State# s
foreign import prim "writeIntOffAddr#" writeIntOffAddr# :: Addr# -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeIntOffAddr#" writeWordOffAddr# :: Addr# -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeIntOffAddr#" writeAddrOffAddr# :: Addr# -> Int# -> Addr# -> State# s -> State# s
foreign import prim "writeDoubleOffAddr#" writeDoubleOffAddr# :: Addr# -> Int# -> Double# -> State# s -> State# s
foreign import prim "writeFloatOffAddr#" writeFloatOffAddr# :: Addr# -> Int# -> Float# -> State# s -> State# s
foreign import prim "writeInt8OffAddr#" writeInt8OffAddr# :: Addr# -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeInt16OffAddr#" writeInt16OffAddr# :: Addr# -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeInt32OffAddr#" writeInt32OffAddr# :: Addr# -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeIntOffAddr#" writeInt64OffAddr# :: Addr# -> Int# -> Int# -> State# s -> State# s
foreign import prim "writeWord8OffAddr#" writeWord8OffAddr# :: Addr# -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeWord16OffAddr#" writeWord16OffAddr# :: Addr# -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeWord32OffAddr#" writeWord32OffAddr# :: Addr# -> Int# -> Word# -> State# s -> State# s
foreign import prim "writeIntOffAddr#" writeWord64OffAddr# :: Addr# -> Int# -> Word# -> State# s -> State# s
