{-# LANGUAGE DerivingStrategies #-}

-- | Byte strings that own all of their memory, and so never keep a longer one alive.
module Data.ByteString.Short
  ( ShortByteString, toShort, fromShort, pack, unpack, empty, null, length, index
  , packCString, packCStringLen, useAsCString, useAsCStringLen
  ) where

import Control.DeepSeq (NFData)
import Data.ByteString (ByteString)
import qualified Data.ByteString as S
import Data.Data (Data (..), mkNoRepType)
import Data.String (IsString)
import Data.Word (Word8)
import Foreign.C.String (CString, CStringLen)
import Prelude hiding (length, null)

newtype ShortByteString = Short { fromShort :: ByteString }
  deriving newtype (Eq, Ord, Show, Read, IsString, Semigroup, Monoid, NFData)

instance Data ShortByteString where
  gfoldl step start bytes = start pack `step` unpack bytes
  gunfold _ _ _ = errorWithoutStackTrace "Data.ByteString.Short.ShortByteString.gunfold"
  toConstr _ = errorWithoutStackTrace "Data.ByteString.Short.ShortByteString.toConstr"
  dataTypeOf _ = mkNoRepType "Data.ByteString.Short.ShortByteString"

toShort :: ByteString -> ShortByteString
toShort = Short . S.copy

pack :: [Word8] -> ShortByteString
pack = Short . S.pack

unpack :: ShortByteString -> [Word8]
unpack = S.unpack . fromShort

empty :: ShortByteString
empty = mempty

null :: ShortByteString -> Bool
null = S.null . fromShort

length :: ShortByteString -> Int
length = S.length . fromShort

index :: ShortByteString -> Int -> Word8
index = S.index . fromShort

packCString :: CString -> IO ShortByteString
packCString = fmap Short . S.packCString

packCStringLen :: CStringLen -> IO ShortByteString
packCStringLen = fmap Short . S.packCStringLen

useAsCString :: ShortByteString -> (CString -> IO a) -> IO a
useAsCString = S.useAsCString . fromShort

useAsCStringLen :: ShortByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen = S.useAsCStringLen . fromShort
