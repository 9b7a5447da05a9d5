{-# LANGUAGE BangPatterns, MagicHash, UnboxedTuples #-}

-- | The few unchecked operations on which byte strings are built.
--
-- They may run speculatively, so a caller checks ranges before it calls, and not after.
module Data.ByteString.Raw
  ( ByteString (..), nullForeignPtr, noBytes, size, byteAt, before, after, withBytes
  , purely, allocate, generate, copyTo, concatenate, duplicate, trimmed
  , compareBytes, findByte, findBytes, findFrom, findBefore, failIn
  ) where

import Data.List (foldl')
import Foreign.Marshal.Utils (copyBytes)
import GHC.Base hiding (foldr)
import GHC.ForeignPtr
import GHC.IO.Service (Status, Token)
import GHC.Ptr
import GHC.Word

-- | Memory, an offset and a length.
data ByteString = PS !(ForeignPtr Word8) !Int !Int

foreign import prim "readCheckedByte#" readByte# :: Addr# -> Int# -> Token -> (# Token, Word# #)
foreign import prim "writeCheckedByte#" writeByte# :: Addr# -> Int# -> Word# -> Token -> Token
foreign import prim "hsc_compare_bytes" compare# :: Addr# -> Addr# -> Int# -> Status
foreign import prim "hsc_find_byte" findByte# :: Addr# -> Word# -> Int# -> Status
foreign import prim "hsc_find_bytes" findBytes# :: Addr# -> Int# -> Addr# -> Int# -> Status

nullForeignPtr :: ForeignPtr Word8
nullForeignPtr = ForeignPtr (int2Addr# 0#) FinalPtr

noBytes :: ByteString
noBytes = PS nullForeignPtr 0 0

size :: ByteString -> Int
size (PS _ _ count) = count

before, after :: Int -> ByteString -> ByteString
before count (PS memory offset _) = PS memory offset count
after count (PS memory offset total) = PS memory (offset + count) (total - count)

-- | For an action whose only effects are on memory of its own.
purely :: IO a -> a
purely (IO action) = case action (newToken# ()) of (# _, a #) -> a
{-# INLINE purely #-}

withBytes :: ByteString -> (Ptr Word8 -> IO a) -> IO a
withBytes (PS memory offset _) use = unsafeWithForeignPtr memory (\start -> use (start `plusPtr` offset))
{-# INLINE withBytes #-}

byteAt :: ByteString -> Int -> Word8
byteAt bytes (I# i) =
  purely (withBytes bytes (\(Ptr at) -> IO (\s -> case readByte# at i s of (# s', byte #) -> (# s', W8# byte #))))
{-# INLINE byteAt #-}

-- | The action says how many bytes it wrote.
allocate :: Int -> (Ptr Word8 -> IO Int) -> IO ByteString
allocate room write = do
  memory <- mallocPlainForeignPtrBytes room
  count <- unsafeWithForeignPtr memory write
  return $! PS memory 0 count
{-# INLINE allocate #-}

generate :: Int -> (Int -> Word8) -> ByteString
generate count byte
  | count <= 0 = noBytes
  | otherwise = purely (allocate count (`from` 0))
  where
    from start i = if i == count then return count else put start i (byte i) >> from start (i + 1)
    put (Ptr at) (I# i) (W8# value) = IO (\s -> case writeByte# at i value s of s' -> (# s', () #))
{-# INLINE generate #-}

copyTo :: Ptr Word8 -> ByteString -> IO ()
copyTo target bytes = withBytes bytes (\source -> copyBytes target source (size bytes))

concatenate :: [ByteString] -> ByteString
concatenate pieces = case filter ((> 0) . size) pieces of
  [] -> noBytes
  [piece] -> piece
  several -> purely (allocate (foldl' (\total piece -> total + size piece) 0 several) (from 0 several))
  where
    from :: Int -> [ByteString] -> Ptr Word8 -> IO Int
    from !done [] _ = return done
    from done (piece : rest) start = copyTo (start `plusPtr` done) piece >> from (done + size piece) rest start

duplicate :: ByteString -> ByteString
duplicate bytes = purely (allocate (size bytes) (\start -> size bytes <$ copyTo start bytes))

-- | Lets go of the room that was allocated, if much of it is unused.
trimmed :: Int -> ByteString -> ByteString
trimmed room bytes = if size bytes < room `quot` 2 then duplicate bytes else bytes

result :: Status -> IO Int
result call = IO (\s -> case call s of (# s', n #) -> (# s', I# n #))
{-# INLINE result #-}

compareBytes :: ByteString -> ByteString -> Ordering
compareBytes a b = case min (size a) (size b) of
  0 -> compare (size a) (size b)
  I# common -> case purely (withBytes a (\(Ptr x) -> withBytes b (\(Ptr y) -> result (compare# x y common)))) of
    0 -> compare (size a) (size b)
    difference -> compare difference 0

-- | The first index, or the length if there is none.
findByte :: Word8 -> ByteString -> Int
findByte (W8# byte) bytes@(PS _ _ (I# count)) = purely (withBytes bytes (\(Ptr at) -> result (findByte# at byte count)))

findBytes :: ByteString -> ByteString -> Int
findBytes wanted@(PS _ _ (I# width)) bytes@(PS _ _ (I# count))
  | size wanted == 0 = 0
  | otherwise =
      purely (withBytes bytes (\(Ptr at) -> withBytes wanted (\(Ptr w) -> result (findBytes# at count w width))))

findFrom :: (Word8 -> Bool) -> ByteString -> Int
findFrom wanted bytes = until (\i -> i >= size bytes || wanted (byteAt bytes i)) (+ 1) 0
{-# INLINE findFrom #-}

-- | One more than the last index, or zero if there is none.
findBefore :: (Word8 -> Bool) -> ByteString -> Int
findBefore wanted bytes = until (\i -> i <= 0 || wanted (byteAt bytes (i - 1))) (subtract 1) (size bytes)
{-# INLINE findBefore #-}

-- | Takes the name of the function within @Data.ByteString@.
failIn :: String -> String -> a
failIn function message = errorWithoutStackTrace ("Data.ByteString." ++ function ++ ": " ++ message)
