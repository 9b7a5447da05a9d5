{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Those of GHC's primitives that hsc writes in terms of others.
module GHC.Prim.Derived where

import GHC.Base

-- | A type to coerce others to and from.
data Any

-- | Unlike GHC's, it needs an instance.
tagToEnum# :: Enum a => Int# -> a
tagToEnum# tag = toEnum (I# tag)
{-# INLINE tagToEnum# #-}

noinline :: a -> a
noinline x = x
{-# NOINLINE noinline #-}

noDuplicate# :: State# s -> State# s
noDuplicate# s = s

-- * Arrays

type SmallArray# = Array#
type SmallMutableArray# = MutableArray#

newSmallArray# :: Int# -> a -> State# s -> (# State# s, SmallMutableArray# s a #)
newSmallArray# size x s = newArray# size x s

readSmallArray# :: SmallMutableArray# s a -> Int# -> State# s -> (# State# s, a #)
readSmallArray# array i s = readArray# array i s

writeSmallArray# :: SmallMutableArray# s a -> Int# -> a -> State# s -> State# s
writeSmallArray# array i x s = writeArray# array i x s

indexSmallArray# :: SmallArray# a -> Int# -> (# a #)
indexSmallArray# array i = indexArray# array i

sizeofSmallArray# :: SmallArray# a -> Int#
sizeofSmallArray# array = sizeofArray# array

sizeofSmallMutableArray# :: SmallMutableArray# s a -> Int#
sizeofSmallMutableArray# array = sizeofMutableArray# array

unsafeFreezeSmallArray# :: SmallMutableArray# s a -> State# s -> (# State# s, SmallArray# a #)
unsafeFreezeSmallArray# array s = unsafeFreezeArray# array s

thawSmallArray# :: SmallArray# a -> Int# -> Int# -> State# s -> (# State# s, SmallMutableArray# s a #)
thawSmallArray# array start count s = thawArray# array start count s

copySmallArray# :: SmallArray# a -> Int# -> SmallMutableArray# s a -> Int# -> Int# -> State# s -> State# s
copySmallArray# source from target to count s = copyArray# source from target to count s

cloneArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# array start count = case thawArray# array start count (newToken# (I# start)) of
  (# s, copy #) -> case unsafeFreezeArray# copy s of (# _, frozen #) -> frozen

getSizeofMutableByteArray# :: MutableByteArray# s -> State# s -> (# State# s, Int# #)
getSizeofMutableByteArray# array s = (# s, sizeofMutableByteArray# array #)

resizeMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
resizeMutableByteArray# old size s = case (# newByteArray# size s, min (I# size) (I# (sizeofMutableByteArray# old)) #) of
  (# (# t, new #), I# kept #) -> (# copyMutableByteArray# old 0# new 0# kept t, new #)

-- * Arithmetic

-- | The sum, and the carry.
addWordC#, subWordC# :: Word# -> Word# -> (# Word#, Int# #)
addWordC# x y = case plusWord# x y of total -> (# total, ltWord# total x #)
subWordC# x y = (# minusWord# x y, ltWord# x y #)

-- | The high word, and the low one.
plusWord2# :: Word# -> Word# -> (# Word#, Word# #)
plusWord2# x y = case addWordC# x y of (# total, carry #) -> (# int2Word# carry, total #)

double2Word# :: Double# -> Word#
double2Word# x = case truncate (D# x) of W# word -> word

uncheckedShiftL64#, uncheckedShiftRL64# :: Word# -> Int# -> Word#
uncheckedShiftL64# x count = uncheckedShiftL# x count
uncheckedShiftRL64# x count = uncheckedShiftRL# x count

popCnt8#, popCnt16#, popCnt32#, popCnt64#, clz32#, clz64#, ctz32#, ctz64#, byteSwap32#, byteSwap64# :: Word# -> Word#
popCnt8# x = popCnt# (narrow8Word# x)
popCnt16# x = popCnt# (narrow16Word# x)
popCnt32# x = popCnt# (narrow32Word# x)
popCnt64# x = popCnt# x
clz32# x = clz# (narrow32Word# x) `minusWord#` 32##
clz64# x = clz# x
ctz32# x = ctz# (x `or#` 0x100000000##)
ctz64# x = ctz# x
byteSwap32# x = uncheckedShiftRL# (byteSwap# x) 32#
byteSwap64# x = byteSwap# x
