-- | The representation of lazy byte strings.
module Data.ByteString.Lazy.Internal
  ( ByteString (..), chunk, foldrChunks, foldlChunks, invariant, checkInvariant
  , defaultChunkSize, smallChunkSize, chunkOverhead, packBytes, packChars, unpackBytes, unpackChars
  ) where

import Control.DeepSeq (NFData (..))
import qualified Data.ByteString.Internal as Strict
import Data.ByteString.Raw (after, before, size)
import Data.Data (Data (..), mkNoRepType)
import Data.String (IsString (..))
import Data.Word (Word8)

-- | No chunk is empty.
data ByteString = Empty | Chunk !Strict.ByteString ByteString

instance Eq ByteString where
  a == b = compare a b == EQ

instance Ord ByteString where
  compare Empty Empty = EQ
  compare Empty _ = LT
  compare _ Empty = GT
  compare (Chunk a as) (Chunk b bs) =
    compare (before common a) (before common b) <> compare (chunk (after common a) as) (chunk (after common b) bs)
    where
      common = min (size a) (size b)

instance Show ByteString where
  showsPrec precedence = showsPrec precedence . unpackChars

instance Read ByteString where
  readsPrec precedence text = [(packChars string, rest) | (string, rest) <- readsPrec precedence text]

instance IsString ByteString where
  fromString = packChars

instance Semigroup ByteString where
  a <> b = foldrChunks Chunk b a

instance Monoid ByteString where
  mempty = Empty

instance Data ByteString where
  gfoldl step start bytes = start packBytes `step` unpackBytes bytes
  gunfold _ _ _ = errorWithoutStackTrace "Data.ByteString.Lazy.ByteString.gunfold"
  toConstr _ = errorWithoutStackTrace "Data.ByteString.Lazy.ByteString.toConstr"
  dataTypeOf _ = mkNoRepType "Data.ByteString.Lazy.ByteString"

instance NFData ByteString where
  rnf = foldrChunks (const id) ()

-- | Leaves out an empty chunk.
chunk :: Strict.ByteString -> ByteString -> ByteString
chunk piece rest = if size piece == 0 then rest else Chunk piece rest

foldrChunks :: (Strict.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks f end = go
  where
    go Empty = end
    go (Chunk piece rest) = f piece (go rest)
{-# INLINE foldrChunks #-}

foldlChunks :: (a -> Strict.ByteString -> a) -> a -> ByteString -> a
foldlChunks f = go
  where
    go !a Empty = a
    go a (Chunk piece rest) = go (f a piece) rest
{-# INLINE foldlChunks #-}

invariant :: ByteString -> Bool
invariant = foldrChunks (\piece rest -> size piece > 0 && rest) True

checkInvariant :: ByteString -> ByteString
checkInvariant = foldrChunks check Empty
  where
    check piece
      | size piece > 0 = Chunk piece
      | otherwise = errorWithoutStackTrace "Data.ByteString.Lazy: invariant violation"

defaultChunkSize, smallChunkSize, chunkOverhead :: Int
defaultChunkSize = 32 * 1024 - chunkOverhead
smallChunkSize = 4 * 1024 - chunkOverhead
chunkOverhead = 16

packBytes :: [Word8] -> ByteString
packBytes = packWith Strict.packUptoLenBytes 32

packChars :: String -> ByteString
packChars = packWith Strict.packUptoLenChars 32

packWith :: (Int -> [a] -> (Strict.ByteString, [a])) -> Int -> [a] -> ByteString
packWith _ _ [] = Empty
packWith packUpTo room list = case packUpTo room list of
  (piece, rest) -> Chunk piece (packWith packUpTo (min smallChunkSize (2 * room)) rest)

unpackBytes :: ByteString -> [Word8]
unpackBytes = foldrChunks Strict.unpackAppendBytesLazy []

unpackChars :: ByteString -> String
unpackChars = foldrChunks Strict.unpackAppendCharsLazy []
