{-# LANGUAGE BangPatterns, MagicHash #-}

-- | Strict strings of bytes. A part of one shares its memory.
module Data.ByteString
  ( ByteString, empty, singleton, pack, unpack, copy
  , cons, snoc, append, head, uncons, unsnoc, last, tail, init, null, length, index
  , map, reverse, intersperse, intercalate, transpose, concat, concatMap, sort
  , foldl, foldl', foldl1, foldl1', foldr, foldr', foldr1, foldr1', any, all, maximum, minimum
  , scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, replicate, unfoldr, unfoldrN
  , take, drop, splitAt, takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, span, spanEnd, break, breakEnd
  , group, groupBy, inits, tails, stripPrefix, stripSuffix, split, splitWith, breakByte
  , isPrefixOf, isSuffixOf, isInfixOf, breakSubstring, findSubstring, findSubstrings
  , elem, notElem, find, filter, partition, count
  , elemIndex, elemIndices, elemIndexEnd, findIndex, findIndices, findIndexEnd, zip, zipWith, unzip
  , packCString, packCStringLen, useAsCString, useAsCStringLen
  , getLine, getContents, putStr, putStrLn, interact, readFile, writeFile, appendFile
  , hGetLine, hGetContents, hGet, hGetSome, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr, hPutStrLn
  ) where

import Control.Exception (finally)
import Data.ByteString.Internal
import Data.ByteString.Raw
import Data.ByteString.Unsafe
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Foreign.C.String (CString, CStringLen)
import Foreign.Marshal.Utils (fillBytes)
import Foreign.Storable
import GHC.Arr (accumArray, assocs)
import GHC.Base (Int#)
import GHC.IO.Exception.Type
import GHC.IO.Service (Status, checked, onHandle)
import GHC.Ptr
import GHC.Word
import Prelude
  ( Bool (..), Eq (..), IO, Int, Maybe (..), Monad (..), Num (..), Ord (..), String, even, flip, fromIntegral
  , mconcat, not, otherwise, quot, show, ($!), (&&), (++), (.), (<$), (<$>), (<>), (||) )
import System.IO
  (IOMode (..), hClose, hGetBuf, hGetBufNonBlocking, hGetBufSome, hPutBuf, stdin, stdout, withBinaryFile)

{- HLINT ignore "Use concatMap" -}
{- HLINT ignore "Use foldl1" -}
{- HLINT ignore "Use foldr1" -}
{- HLINT ignore "Hoist not" -}

infixr 5 `cons`
infixl 5 `snoc`

empty :: ByteString
empty = noBytes

-- | A part of one table, so that it needs no memory of its own.
singleton :: Word8 -> ByteString
singleton byte = before 1 (after (fromIntegral byte) everyByte)

everyByte :: ByteString
everyByte = generate 256 fromIntegral
{-# NOINLINE everyByte #-}

pack :: [Word8] -> ByteString
pack = packBytes

unpack :: ByteString -> [Word8]
unpack = unpackBytes

copy :: ByteString -> ByteString
copy = duplicate

-- * Basics

cons :: Word8 -> ByteString -> ByteString
cons byte bytes = singleton byte <> bytes

snoc :: ByteString -> Word8 -> ByteString
snoc bytes byte = bytes <> singleton byte

append :: ByteString -> ByteString -> ByteString
append = (<>)

unlessEmpty :: String -> (ByteString -> a) -> ByteString -> a
unlessEmpty function use bytes = if null bytes then failIn function "empty ByteString" else use bytes
{-# INLINE unlessEmpty #-}

head, last, maximum, minimum :: ByteString -> Word8
head = unlessEmpty "head" (`byteAt` 0)
last = unlessEmpty "last" (\bytes -> byteAt bytes (size bytes - 1))
maximum = unlessEmpty "maximum" (foldl1' max)
minimum = unlessEmpty "minimum" (foldl1' min)

tail, init :: ByteString -> ByteString
tail = unlessEmpty "tail" unsafeTail
init = unlessEmpty "init" unsafeInit

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons bytes = if null bytes then Nothing else let { !byte = head bytes; !rest = tail bytes } in Just (byte, rest)
{-# INLINE uncons #-}

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc bytes = if null bytes then Nothing else let { !rest = init bytes; !byte = last bytes } in Just (rest, byte)

null :: ByteString -> Bool
null bytes = size bytes <= 0

length :: ByteString -> Int
length = size

index :: ByteString -> Int -> Word8
index bytes i = if 0 <= i && i < size bytes then byteAt bytes i else badIndex i (size bytes)
{-# INLINE index #-}

badIndex :: Int -> Int -> a
badIndex i total
  | i < 0 = failIn "index" ("negative index: " ++ show i)
  | otherwise = failIn "index" ("index too large: " ++ show i ++ ", length = " ++ show total)

-- * Transformations

map :: (Word8 -> Word8) -> ByteString -> ByteString
map f bytes = generate (size bytes) (f . byteAt bytes)
{-# INLINE map #-}

reverse, sort :: ByteString -> ByteString
reverse bytes = generate (size bytes) (\i -> byteAt bytes (size bytes - 1 - i))
sort bytes
  | size bytes < 64 = pack (List.sort (unpack bytes))
  | otherwise = concat [replicate total byte | (byte, total) <- assocs tally]
  where
    tally = accumArray (+) 0 (0, 255) [(byte, 1) | byte <- unpack bytes]

intersperse :: Word8 -> ByteString -> ByteString
intersperse gap bytes = generate (2 * size bytes - 1) (\i -> if even i then byteAt bytes (i `quot` 2) else gap)

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate gap = concat . List.intersperse gap

transpose :: [ByteString] -> [ByteString]
transpose = List.map pack . List.transpose . List.map unpack

concat :: [ByteString] -> ByteString
concat = mconcat

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap f = concat . List.map f . unpack

-- * Folds

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl f start bytes = below (size bytes)
  where
    below i = if i <= 0 then start else f (below (i - 1)) $! byteAt bytes (i - 1)
foldl' f start bytes = from 0 start
  where
    from !i !a = if i >= size bytes then a else from (i + 1) (f a $! byteAt bytes i)
{-# INLINE foldl' #-}

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr f end bytes = from 0
  where
    from i = if i >= size bytes then end else let !byte = byteAt bytes i in f byte (from (i + 1))
foldr' f end bytes = below (size bytes) end
  where
    below !i !a = if i <= 0 then a else let !byte = byteAt bytes (i - 1) in below (i - 1) (f byte a)
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 f = unlessEmpty "foldl1" (\bytes -> foldl f (head bytes) (tail bytes))
foldl1' f = unlessEmpty "foldl1'" (\bytes -> foldl' f (head bytes) (tail bytes))
foldr1 f = unlessEmpty "foldr1" (\bytes -> foldr f (last bytes) (init bytes))
foldr1' f = unlessEmpty "foldr1" (\bytes -> foldr' f (last bytes) (init bytes))

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any wanted bytes = findFrom wanted bytes < size bytes
all wanted = not . any (not . wanted)

-- * Building

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl f start bytes = case mapAccumL (\a byte -> (f a byte, a)) start bytes of (end, rest) -> snoc rest end
scanr f end = reverse . scanl (flip f) end . reverse

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 f bytes = if null bytes then empty else scanl f (head bytes) (tail bytes)
scanr1 f bytes = if null bytes then empty else scanr f (last bytes) (init bytes)

mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL f start bytes = case purely (createUptoN' (size bytes) (from 0 start)) of (new, end) -> (end, new)
  where
    from !i !a target
      | i >= size bytes = return (i, a)
      | otherwise = case f a (byteAt bytes i) of (b, byte) -> pokeElemOff target i byte >> from (i + 1) b target
mapAccumR f end bytes = reverse <$> mapAccumL f end (reverse bytes)

replicate :: Int -> Word8 -> ByteString
replicate total byte
  | total <= 0 = empty
  | otherwise = purely (create total (\start -> fillBytes start byte total))

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr step = concat . pieces 64
  where
    pieces room seed = case unfoldrN room step seed of
      (piece, Nothing) -> [piece]
      (piece, Just next) -> piece : pieces (2 * room) next

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN room step seed = if room < 0 then (empty, Just seed) else purely (createUptoN' room (from 0 seed))
  where
    from !i !a target
      | i >= room = return (i, Just a)
      | otherwise = case step a of
          Nothing -> return (i, Nothing)
          Just (byte, next) -> pokeElemOff target i byte >> from (i + 1) next target
{-# INLINE unfoldrN #-}

-- * Parts

take, drop :: Int -> ByteString -> ByteString
take n bytes = before (max 0 (min n (size bytes))) bytes
drop n bytes = after (max 0 (min n (size bytes))) bytes

splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt n bytes = let { !front = take n bytes; !back = drop n bytes } in (front, back)

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile wanted bytes = before (findFrom (not . wanted) bytes) bytes
dropWhile wanted bytes = after (findFrom (not . wanted) bytes) bytes
takeWhileEnd wanted bytes = after (findBefore (not . wanted) bytes) bytes
dropWhileEnd wanted bytes = before (findBefore (not . wanted) bytes) bytes
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}

span, spanEnd, break, breakEnd :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span wanted = break (not . wanted)
spanEnd wanted = breakEnd (not . wanted)
break wanted bytes = let n = findFrom wanted bytes in (before n bytes, after n bytes)
breakEnd wanted bytes = splitAt (findBefore wanted bytes) bytes
{-# INLINE span #-}
{-# INLINE break #-}

breakByte :: Word8 -> ByteString -> (ByteString, ByteString)
breakByte byte bytes = splitAt (findByte byte bytes) bytes

group, inits, tails :: ByteString -> [ByteString]
group = groupBy (==)
inits bytes = [before n bytes | n <- [0 .. size bytes]]
tails bytes = [after n bytes | n <- [0 .. size bytes]]

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy same bytes = case uncons bytes of
  Nothing -> []
  Just (first, rest) -> let n = 1 + findFrom (not . same first) rest in before n bytes : groupBy same (after n bytes)

split :: Word8 -> ByteString -> [ByteString]
split byte = splitBy (findByte byte)

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith isSeparator = splitBy (findFrom isSeparator)

splitBy :: (ByteString -> Int) -> ByteString -> [ByteString]
splitBy search whole = if null whole then [] else pieces whole
  where
    pieces bytes = case splitAt (search bytes) bytes of
      (piece, rest) -> piece : if null rest then [] else pieces (tail rest)
{-# INLINE splitBy #-}

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix part bytes = if part `isPrefixOf` bytes then Just (after (size part) bytes) else Nothing
stripSuffix part bytes = if part `isSuffixOf` bytes then Just (before (size bytes - size part) bytes) else Nothing

-- * Searching

isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf part bytes = part == take (size part) bytes
isSuffixOf part bytes = part == drop (size bytes - size part) bytes
isInfixOf part !bytes = null part || findBytes part bytes < size bytes

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring part bytes = if null part then (empty, bytes) else splitAt (findBytes part bytes) bytes

findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring part = listToMaybe . findSubstrings part

findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings part bytes = if null part then [0 .. size bytes] else indicesBy (findBytes part) bytes

elem, notElem :: Word8 -> ByteString -> Bool
elem byte bytes = findByte byte bytes < size bytes
notElem byte = not . elem byte

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find wanted bytes = byteAt bytes <$> findIndex wanted bytes

filter :: (Word8 -> Bool) -> ByteString -> ByteString
filter wanted bytes = if null bytes then bytes else purely (createAndTrim (size bytes) (from 0 0))
  where
    from !i !kept target
      | i >= size bytes = return kept
      | byte <- byteAt bytes i, wanted byte = pokeElemOff target kept byte >> from (i + 1) (kept + 1) target
      | otherwise = from (i + 1) kept target
{-# INLINE filter #-}

partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition wanted bytes = let { !kept = filter wanted bytes; !others = filter (not . wanted) bytes } in (kept, others)

count :: Word8 -> ByteString -> Int
count !wanted = foldl' (\total byte -> if byte == wanted then total + 1 else total) 0

within :: ByteString -> Int -> Maybe Int
within bytes i = if 0 <= i && i < size bytes then Just i else Nothing

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex byte bytes = within bytes (findByte byte bytes)
elemIndexEnd byte = findIndexEnd (== byte)

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex wanted bytes = within bytes (findFrom wanted bytes)
findIndexEnd wanted bytes = within bytes (findBefore wanted bytes - 1)

elemIndices :: Word8 -> ByteString -> [Int]
elemIndices byte = indicesBy (findByte byte)

findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices wanted = indicesBy (findFrom wanted)

indicesBy :: (ByteString -> Int) -> ByteString -> [Int]
indicesBy search bytes = from 0
  where
    from start = let !i = start + search (after start bytes) in if i < size bytes then i : from (i + 1) else []

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = zipWith (,)

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = [f (byteAt a i) (byteAt b i) | size a > 0, i <- [0 .. min (size a) (size b) - 1]]

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip pairs = let (a, b) = List.unzip pairs in (pack a, pack b)

-- * C strings

packCString :: CString -> IO ByteString
packCString start = unsafePackCString start >>= \bytes -> return $! copy bytes

packCStringLen :: CStringLen -> IO ByteString
packCStringLen (start, total) = create total (\target -> memcpy target (castPtr start) total)

useAsCString :: ByteString -> (CString -> IO a) -> IO a
useAsCString bytes use = do
  terminated <- create (size bytes + 1) (\start -> copyTo start bytes >> pokeElemOff start (size bytes) 0)
  unsafeUseAsCString terminated use

useAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen bytes use = useAsCString bytes (\start -> use (start, size bytes))

-- * Input and output

getLine, getContents :: IO ByteString
getLine = hGetLine stdin
getContents = hGetContents stdin

putStr, putStrLn :: ByteString -> IO ()
putStr = hPut stdout
putStrLn = hPutStrLn stdout

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO ByteString
readFile path = withBinaryFile path ReadMode hGetContents

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path bytes = withBinaryFile path WriteMode (`hPut` bytes)
appendFile path bytes = withBinaryFile path AppendMode (`hPut` bytes)

foreign import prim "hsc_handle_line_bytes" lineBytes# :: Int# -> Status

hGetLine, hGetContents :: Handle -> IO ByteString
hGetLine handle@(Handle stream _) = gather []
  where
    gather earlier = checked (onHandle location handle) (lineBytes# stream) >>= hGet handle >>= add earlier
    add earlier piece = case unsnoc piece of
      Nothing | List.null earlier -> ioError (IOError (Just handle) EOF location "" Nothing Nothing)
      Nothing -> finish earlier
      Just (text, 10) -> finish (text : earlier)
      Just _ -> gather (piece : earlier)
    location = "Data.ByteString.hGetLine"
hGetContents handle = gather 32768 [] `finally` hClose handle
  where
    gather room earlier = hGet handle room >>= \piece ->
      if size piece < room then finish (piece : earlier) else gather (2 * room) (piece : earlier)

finish :: [ByteString] -> IO ByteString
finish pieces = return $! concat (List.reverse pieces)

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet = getWith "hGet" hGetBuf
hGetSome = getWith "hGetSome" hGetBufSome
hGetNonBlocking = getWith "hGetNonBlocking" hGetBufNonBlocking

getWith :: String -> (Handle -> Ptr Word8 -> Int -> IO Int) -> Handle -> Int -> IO ByteString
getWith location get handle room
  | room > 0 = createAndTrim room (\start -> get handle start room)
  | room == 0 = return empty
  | otherwise = ioError (IOError (Just handle) IllegalOperation location description Nothing Nothing)
  where
    description = "illegal ByteString size (" ++ show room ++ ")"

hPut, hPutStr, hPutStrLn :: Handle -> ByteString -> IO ()
hPut handle bytes = withBytes bytes (\start -> hPutBuf handle start (size bytes))
hPutStr = hPut
hPutStrLn handle bytes = hPut handle bytes >> hPut handle (singleton 10)

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle bytes = empty <$ hPut handle bytes
