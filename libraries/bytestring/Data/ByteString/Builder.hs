{-# LANGUAGE BangPatterns #-}

-- | Building long byte strings from small pieces, in linear time.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString, int8, word8, char7, char8, charUtf8
  , string7, string8, stringUtf8, int16BE, int16LE, int32BE, int32LE, int64BE, int64LE, word16BE, word16LE
  , word32BE, word32LE, word64BE, word64LE, floatBE, floatLE, floatDec, floatHexFixed, doubleBE, doubleLE
  , doubleDec, doubleHexFixed, int8Dec, int8HexFixed, int16Dec, int16HexFixed, int32Dec, int32HexFixed
  , int64Dec, int64HexFixed, word8Dec, word8Hex, word8HexFixed, word16Dec, word16Hex, word16HexFixed
  , word32Dec, word32Hex, word32HexFixed, word64Dec, word64Hex, word64HexFixed, intDec, wordDec, wordHex
  , integerDec, byteStringHex, lazyByteStringHex, shortByteString
  ) where

import Data.Bits
import qualified Data.ByteString as S
import Data.ByteString.Internal (ByteString (..), c2w, mallocByteString, unsafeWithForeignPtr)
import qualified Data.ByteString.Lazy as L
import qualified Data.ByteString.Lazy.Internal as L (ByteString (..), chunk, defaultChunkSize, smallChunkSize)
import Data.ByteString.Raw (copyTo, purely, trimmed)
import Data.ByteString.Short (ShortByteString, fromShort)
import Data.Char (intToDigit, ord)
import Data.Int
import Data.String (IsString (..))
import Data.Word
import Foreign.ForeignPtr (ForeignPtr)
import Foreign.Ptr (Ptr, plusPtr)
import Foreign.Storable (poke, pokeElemOff)
import GHC.Float (castDoubleToWord64, castFloatToWord32)
import Numeric (showHex)
import System.IO (Handle)

-- | Takes what to write afterwards.
newtype Builder = Builder (Writer -> Writer)

-- | Takes a buffer, its size and how much of it is used, and gives all output from the start of that buffer.
type Writer = ForeignPtr Word8 -> Int -> Int -> IO L.ByteString

instance Semigroup Builder where
  Builder first <> Builder second = Builder (first . second)
  {-# INLINE (<>) #-}

instance Monoid Builder where
  mempty = Builder id

instance IsString Builder where
  fromString = stringUtf8

toLazyByteString :: Builder -> L.ByteString
toLazyByteString (Builder build) = inNewBuffer 128 (build finish)
  where
    finish buffer room used = return (L.fromStrict (trimmed room (PS buffer 0 used)))

hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = L.hPut handle . toLazyByteString

inNewBuffer :: Int -> Writer -> L.ByteString
inNewBuffer room write = purely (mallocByteString room >>= \buffer -> write buffer room 0)
{-# NOINLINE inNewBuffer #-}

-- | Takes the most bytes that the action writes. It says how many it did.
bounded :: Int -> (Ptr Word8 -> IO Int) -> Builder
bounded most write = Builder $ \next ->
  let attempt buffer !room !used
        | used + most <= room = do
            count <- unsafeWithForeignPtr buffer (write . (`plusPtr` used))
            next buffer room (used + count)
        | otherwise = return (overflow most (PS buffer 0 used) room attempt)
   in attempt
{-# INLINE bounded #-}

-- | The first buffer is tiny, to keep short results cheap. What it holds moves to the start of the first chunk.
overflow :: Int -> ByteString -> Int -> Writer -> L.ByteString
overflow most full room write
  | room < L.smallChunkSize = inNewBuffer L.smallChunkSize $ \buffer larger _ ->
      unsafeWithForeignPtr buffer (`copyTo` full) >> write buffer larger (S.length full)
  | otherwise = L.chunk full (inNewBuffer (max most L.defaultChunkSize) write)

-- | A long string becomes a chunk without being copied.
byteString :: ByteString -> Builder
byteString bytes
  | S.length bytes <= 8192 = bounded (S.length bytes) (\target -> S.length bytes <$ copyTo target bytes)
  | otherwise = Builder $ \next buffer _ used ->
      return (L.chunk (PS buffer 0 used) (L.Chunk bytes (inNewBuffer 128 next)))

lazyByteString :: L.ByteString -> Builder
lazyByteString = foldMap byteString . L.toChunks

shortByteString :: ShortByteString -> Builder
shortByteString = byteString . fromShort

word8 :: Word8 -> Builder
word8 byte = bounded 1 (\target -> 1 <$ poke target byte)

int8 :: Int8 -> Builder
int8 = word8 . fromIntegral

char7, char8, charUtf8 :: Char -> Builder
char7 c = word8 (c2w c .&. 0x7F)
char8 = word8 . c2w
charUtf8 c
  | code < 0x80 = char8 c
  | code < 0x800 = lead 0xC0 6 <> follower 0
  | code < 0x10000 = lead 0xE0 12 <> follower 6 <> follower 0
  | otherwise = lead 0xF0 18 <> follower 12 <> follower 6 <> follower 0
  where
    code = ord c
    lead marker place = word8 (marker .|. fromIntegral (shiftR code place))
    follower place = word8 (0x80 .|. fromIntegral (shiftR code place .&. 0x3F))

string7, string8, stringUtf8 :: String -> Builder
string7 = foldMap char7
string8 = foldMap char8
stringUtf8 = foldMap charUtf8

-- | That many bytes, each from its index.
tabulated :: Int -> (Int -> Word8) -> Builder
tabulated count byte = bounded count (\target -> count <$ mapM_ (\i -> pokeElemOff target i (byte i)) [0 .. count - 1])
{-# INLINE tabulated #-}

bigEndian, littleEndian, fixedHexadecimal :: (Integral a, Bits a) => Int -> a -> Builder
bigEndian count n = tabulated count (\i -> fromIntegral (shiftR n (8 * (count - 1 - i))))
littleEndian count n = tabulated count (\i -> fromIntegral (shiftR n (8 * i)))
fixedHexadecimal count n =
  tabulated count (\i -> c2w (intToDigit (fromIntegral (shiftR n (4 * (count - 1 - i))) .&. 15)))

shown :: Show a => a -> Builder
shown = string7 . show

hexadecimal :: (Integral a, Show a) => a -> Builder
hexadecimal n = string7 (showHex n "")

decimal :: Int -> Builder
decimal n
  | n < 0 = shown n
  | otherwise = bounded count (\target -> count <$ digitsBelow target count n)
  where
    count = width 1 n
    width !digits rest = if rest < 10 then digits else width (digits + 1) (rest `quot` 10)
    digitsBelow :: Ptr Word8 -> Int -> Int -> IO ()
    digitsBelow _ 0 !_ = return ()
    digitsBelow target i rest =
      pokeElemOff target (i - 1) (48 + fromIntegral (rest `rem` 10)) >> digitsBelow target (i - 1) (rest `quot` 10)

byteStringHex :: ByteString -> Builder
byteStringHex = foldMap word8HexFixed . S.unpack

lazyByteStringHex :: L.ByteString -> Builder
lazyByteStringHex = foldMap byteStringHex . L.toChunks

int16BE, int16LE :: Int16 -> Builder
int16BE = bigEndian 2
int16LE = littleEndian 2

int32BE, int32LE :: Int32 -> Builder
int32BE = bigEndian 4
int32LE = littleEndian 4

int64BE, int64LE :: Int64 -> Builder
int64BE = bigEndian 8
int64LE = littleEndian 8

word16BE, word16LE :: Word16 -> Builder
word16BE = bigEndian 2
word16LE = littleEndian 2

word32BE, word32LE :: Word32 -> Builder
word32BE = bigEndian 4
word32LE = littleEndian 4

word64BE, word64LE :: Word64 -> Builder
word64BE = bigEndian 8
word64LE = littleEndian 8

floatBE, floatLE, floatDec, floatHexFixed :: Float -> Builder
floatBE = word32BE . castFloatToWord32
floatLE = word32LE . castFloatToWord32
floatHexFixed = word32HexFixed . castFloatToWord32
floatDec = shown

doubleBE, doubleLE, doubleDec, doubleHexFixed :: Double -> Builder
doubleBE = word64BE . castDoubleToWord64
doubleLE = word64LE . castDoubleToWord64
doubleHexFixed = word64HexFixed . castDoubleToWord64
doubleDec = shown

int8Dec, int8HexFixed :: Int8 -> Builder
int8Dec = decimal . fromIntegral
int8HexFixed = fixedHexadecimal 2

int16Dec, int16HexFixed :: Int16 -> Builder
int16Dec = decimal . fromIntegral
int16HexFixed = fixedHexadecimal 4

int32Dec, int32HexFixed :: Int32 -> Builder
int32Dec = decimal . fromIntegral
int32HexFixed = fixedHexadecimal 8

int64Dec, int64HexFixed :: Int64 -> Builder
int64Dec = decimal . fromIntegral
int64HexFixed = fixedHexadecimal 16

word8Dec, word8Hex, word8HexFixed :: Word8 -> Builder
word8Dec = decimal . fromIntegral
word8Hex = hexadecimal
word8HexFixed = fixedHexadecimal 2

word16Dec, word16Hex, word16HexFixed :: Word16 -> Builder
word16Dec = decimal . fromIntegral
word16Hex = hexadecimal
word16HexFixed = fixedHexadecimal 4

word32Dec, word32Hex, word32HexFixed :: Word32 -> Builder
word32Dec = decimal . fromIntegral
word32Hex = hexadecimal
word32HexFixed = fixedHexadecimal 8

word64Dec, word64Hex, word64HexFixed :: Word64 -> Builder
word64Dec = shown
word64Hex = hexadecimal
word64HexFixed = fixedHexadecimal 16

intDec :: Int -> Builder
intDec = decimal

wordDec, wordHex :: Word -> Builder
wordDec = shown
wordHex = hexadecimal

integerDec :: Integer -> Builder
integerDec = shown
