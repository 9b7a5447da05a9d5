{-# LANGUAGE BangPatterns, MagicHash #-}

-- | The representation of strict byte strings, and ways to make them.
module Data.ByteString.Internal
  ( ByteString (..), toForeignPtr, fromForeignPtr, nullForeignPtr, mallocByteString
  , create, createUptoN, createUptoN', createAndTrim, createAndTrim'
  , unsafeCreate, unsafeCreateUptoN, unsafeCreateUptoN'
  , packBytes, packChars, packUptoLenBytes, packUptoLenChars, unsafePackLenBytes, unsafePackLenChars
  , unpackBytes, unpackChars, unpackAppendBytesLazy, unpackAppendCharsLazy
  , unpackAppendBytesStrict, unpackAppendCharsStrict, unsafePackAddress
  , memchr, memcmp, memcpy, memset, c_strlen, c_free_finalizer
  , w2c, c2w, isSpaceWord8, isSpaceChar8, checkedAdd
  , accursedUnutterablePerformIO, inlinePerformIO, unsafeWithForeignPtr
  ) where

import Control.DeepSeq (NFData (..))
import Data.ByteString.Raw
import Data.Data (Data (..), mkNoRepType)
import Data.Semigroup (Semigroup (..))
import Foreign.C.String (CString)
import Foreign.C.Types (CInt, CSize)
import Foreign.Marshal.Alloc (finalizerFree)
import Foreign.Marshal.Utils (copyBytes, fillBytes)
import Foreign.Storable
import GHC.Base hiding (foldr)
import GHC.Exts (IsString (..))
import GHC.ForeignPtr
import GHC.IO (unsafeDupablePerformIO)
import GHC.Ptr
import GHC.Word

instance Eq ByteString where
  a == b = size a == size b && compareBytes a b == EQ

instance Ord ByteString where
  compare = compareBytes

instance Show ByteString where
  showsPrec precedence = showsPrec precedence . unpackChars

instance Read ByteString where
  readsPrec precedence text = [(packChars string, rest) | (string, rest) <- readsPrec precedence text]

instance IsString ByteString where
  fromString = packChars

instance Semigroup ByteString where
  a <> b
    | size a == 0 = b
    | size b == 0 = a
    | otherwise = concatenate [a, b]
  stimes count bytes
    | count <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = concatenate (replicate (fromIntegral count) bytes)

instance Monoid ByteString where
  mempty = noBytes
  mconcat = concatenate

instance Data ByteString where
  gfoldl step start bytes = start packBytes `step` unpackBytes bytes
  gunfold _ _ _ = errorWithoutStackTrace "Data.ByteString.ByteString.gunfold"
  toConstr _ = errorWithoutStackTrace "Data.ByteString.ByteString.toConstr"
  dataTypeOf _ = mkNoRepType "Data.ByteString.ByteString"

instance NFData ByteString where
  rnf bytes = bytes `seq` ()

toForeignPtr :: ByteString -> (ForeignPtr Word8, Int, Int)
toForeignPtr (PS memory offset count) = (memory, offset, count)

fromForeignPtr :: ForeignPtr Word8 -> Int -> Int -> ByteString
fromForeignPtr = PS

mallocByteString :: Int -> IO (ForeignPtr a)
mallocByteString = mallocPlainForeignPtrBytes

create :: Int -> (Ptr Word8 -> IO ()) -> IO ByteString
create count write = createUptoN count (\start -> count <$ write start)

-- | The action says how many bytes it wrote.
createUptoN, createAndTrim :: Int -> (Ptr Word8 -> IO Int) -> IO ByteString
createUptoN = allocate
createAndTrim room write = createUptoN room write >>= \bytes -> return $! trimmed room bytes

createUptoN' :: Int -> (Ptr Word8 -> IO (Int, a)) -> IO (ByteString, a)
createUptoN' room write = do
  memory <- mallocByteString room
  (count, a) <- unsafeWithForeignPtr memory write
  return (PS memory 0 count, a)

-- | The action gives an offset and a length.
createAndTrim' :: Int -> (Ptr Word8 -> IO (Int, Int, a)) -> IO (ByteString, a)
createAndTrim' room write = do
  memory <- mallocByteString room
  (offset, count, a) <- unsafeWithForeignPtr memory write
  let !bytes = trimmed room (PS memory offset count)
  return (bytes, a)

unsafeCreate :: Int -> (Ptr Word8 -> IO ()) -> ByteString
unsafeCreate count write = unsafeDupablePerformIO (create count write)

unsafeCreateUptoN :: Int -> (Ptr Word8 -> IO Int) -> ByteString
unsafeCreateUptoN room write = unsafeDupablePerformIO (createUptoN room write)

unsafeCreateUptoN' :: Int -> (Ptr Word8 -> IO (Int, a)) -> (ByteString, a)
unsafeCreateUptoN' room write = unsafeDupablePerformIO (createUptoN' room write)

packBytes :: [Word8] -> ByteString
packBytes list = unsafePackLenBytes (length list) list

packChars :: String -> ByteString
packChars text = unsafePackLenChars (length text) text

unsafePackLenBytes :: Int -> [Word8] -> ByteString
unsafePackLenBytes count = fst . packUptoLenBytes count

unsafePackLenChars :: Int -> String -> ByteString
unsafePackLenChars count = fst . packUptoLenChars count

packUptoLenBytes :: Int -> [Word8] -> (ByteString, [Word8])
packUptoLenBytes = packUpTo id

packUptoLenChars :: Int -> String -> (ByteString, String)
packUptoLenChars = packUpTo c2w

packUpTo :: (a -> Word8) -> Int -> [a] -> (ByteString, [a])
packUpTo toByte room list = purely (createUptoN' (max 0 room) (\start -> from start 0 list))
  where
    from start !i (a : rest) | i < room = pokeElemOff start i (toByte a) >> from start (i + 1) rest
    from _ i rest = return (i, rest)
{-# INLINE packUpTo #-}

unpackBytes :: ByteString -> [Word8]
unpackBytes bytes = unpackAppendBytesLazy bytes []

unpackChars :: ByteString -> String
unpackChars bytes = unpackAppendCharsLazy bytes []

unpackAppendBytesLazy, unpackAppendBytesStrict :: ByteString -> [Word8] -> [Word8]
unpackAppendBytesLazy = inPieces unpackAppendBytesStrict
unpackAppendBytesStrict = prependAll id

unpackAppendCharsLazy, unpackAppendCharsStrict :: ByteString -> String -> String
unpackAppendCharsLazy = inPieces unpackAppendCharsStrict
unpackAppendCharsStrict = prependAll w2c

inPieces :: (ByteString -> [a] -> [a]) -> ByteString -> [a] -> [a]
inPieces prepend bytes rest
  | size bytes <= 128 = prepend bytes rest
  | otherwise = prepend (before 128 bytes) (inPieces prepend (after 128 bytes) rest)

prependAll :: (Word8 -> a) -> ByteString -> [a] -> [a]
prependAll fromByte bytes = below (size bytes)
  where
    below 0 rest = rest
    below i rest = let !a = fromByte (byteAt bytes (i - 1)) in below (i - 1) (a : rest)
{-# INLINE prependAll #-}

unsafePackAddress :: Addr# -> IO ByteString
unsafePackAddress address = return (PS (ForeignPtr address FinalPtr) 0 (I# (cstringLength# address)))

foreign import ccall unsafe "memchr" cMemchr :: Ptr Word8 -> Int -> CSize -> IO (Ptr Word8)
foreign import ccall unsafe "memcmp" memcmp :: Ptr Word8 -> Ptr Word8 -> Int -> IO CInt
foreign import ccall unsafe "strlen" c_strlen :: CString -> IO CSize

memchr :: Ptr Word8 -> Word8 -> CSize -> IO (Ptr Word8)
memchr start = cMemchr start . fromIntegral

memcpy :: Ptr Word8 -> Ptr Word8 -> Int -> IO ()
memcpy = copyBytes

memset :: Ptr Word8 -> Word8 -> CSize -> IO (Ptr Word8)
memset start byte count = start <$ fillBytes start byte (fromIntegral count)

c_free_finalizer :: FunPtr (Ptr Word8 -> IO ())
c_free_finalizer = finalizerFree

w2c :: Word8 -> Char
w2c (W8# byte) = C# (chr# (word2Int# byte))

c2w :: Char -> Word8
c2w (C# c) = W8# (narrow8Word# (int2Word# (ord# c)))

isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 byte = byte == 0x20 || byte - 0x09 <= 4 || byte == 0xA0

isSpaceChar8 :: Char -> Bool
isSpaceChar8 c = c <= '\xFF' && isSpaceWord8 (c2w c)

checkedAdd :: String -> Int -> Int -> Int
checkedAdd function a b
  | a + b >= 0 = a + b
  | otherwise = errorWithoutStackTrace ("Data.ByteString." ++ function ++ ": size overflow")

accursedUnutterablePerformIO, inlinePerformIO :: IO a -> a
accursedUnutterablePerformIO = unsafeDupablePerformIO
inlinePerformIO = unsafeDupablePerformIO
