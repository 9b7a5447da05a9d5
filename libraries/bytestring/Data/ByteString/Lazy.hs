{-# LANGUAGE BangPatterns #-}

-- | Lazy strings of bytes, as lists of strict chunks.
module Data.ByteString.Lazy
  ( ByteString, empty, singleton, pack, unpack, copy
  , fromStrict, toStrict, fromChunks, toChunks, foldrChunks, foldlChunks
  , cons, cons', snoc, append, head, uncons, unsnoc, last, tail, init, null, length, index
  , map, reverse, intersperse, intercalate, transpose, concat, concatMap
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, any, all, maximum, minimum
  , scanl, mapAccumL, mapAccumR, repeat, replicate, cycle, iterate, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , group, groupBy, inits, tails, stripPrefix, stripSuffix, split, splitWith, isPrefixOf, isSuffixOf
  , elem, notElem, find, filter, partition, count
  , elemIndex, elemIndices, elemIndexEnd, findIndex, findIndices, findIndexEnd, zip, zipWith, unzip
  , getContents, putStr, putStrLn, interact, readFile, writeFile, appendFile
  , hGetContents, hGet, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr
  ) where

import qualified Data.ByteString as S
import Data.ByteString.Lazy.Internal
import Data.ByteString.Raw (failIn)
import Data.Int (Int64)
import qualified Data.List as List
import Data.Maybe (isJust, listToMaybe)
import Data.Word (Word8)
import Prelude
  ( Bool (..), Eq (..), FilePath, IO, Int, Maybe (..), Monad (..), Num (..), Ord (..), String, flip, fromIntegral
  , fst, maybe, mconcat, not, otherwise, seq, show, snd, ($), (&&), (++), (.), (<$), (<$>), (<>), (||) )
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout, withBinaryFile)
import System.IO.Unsafe (unsafeInterleaveIO)

{- HLINT ignore "Hoist not" -}

infixr 5 `cons`, `cons'`
infixl 5 `snoc`

empty :: ByteString
empty = Empty

singleton :: Word8 -> ByteString
singleton byte = cons byte Empty

pack :: [Word8] -> ByteString
pack = packBytes

unpack :: ByteString -> [Word8]
unpack = unpackBytes

copy :: ByteString -> ByteString
copy = mapChunks S.copy

fromStrict :: S.ByteString -> ByteString
fromStrict piece = chunk piece Empty

toStrict :: ByteString -> S.ByteString
toStrict = S.concat . toChunks

fromChunks :: [S.ByteString] -> ByteString
fromChunks = List.foldr chunk Empty

toChunks :: ByteString -> [S.ByteString]
toChunks = foldrChunks (:) []

mapChunks :: (S.ByteString -> S.ByteString) -> ByteString -> ByteString
mapChunks f = foldrChunks (chunk . f) Empty
{-# INLINE mapChunks #-}

width :: S.ByteString -> Int64
width = fromIntegral . S.length

-- * Basics

cons, cons' :: Word8 -> ByteString -> ByteString
cons byte = Chunk (S.singleton byte)
cons' byte (Chunk piece rest) | S.length piece < 16 = Chunk (S.cons byte piece) rest
cons' byte bytes = cons byte bytes

snoc :: ByteString -> Word8 -> ByteString
snoc bytes byte = bytes <> singleton byte

append :: ByteString -> ByteString -> ByteString
append = (<>)

unlessEmpty :: String -> (S.ByteString -> ByteString -> a) -> ByteString -> a
unlessEmpty function _ Empty = failIn ("Lazy." ++ function) "empty ByteString"
unlessEmpty _ use (Chunk piece rest) = use piece rest
{-# INLINE unlessEmpty #-}

head, last, maximum, minimum :: ByteString -> Word8
head = unlessEmpty "head" (\piece _ -> S.head piece)
last = unlessEmpty "last" (\piece -> S.last . foldlChunks (\_ later -> later) piece)
maximum = unlessEmpty "maximum" (foldl' max . S.maximum)
minimum = unlessEmpty "minimum" (foldl' min . S.minimum)

tail, init :: ByteString -> ByteString
tail = unlessEmpty "tail" (chunk . S.tail)
init = unlessEmpty "init" (\piece rest -> if null rest then fromStrict (S.init piece) else Chunk piece (init rest))

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons Empty = Nothing
uncons (Chunk piece rest) = let !byte = S.head piece in Just (byte, chunk (S.tail piece) rest)

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc bytes = if null bytes then Nothing else Just (init bytes, last bytes)

null :: ByteString -> Bool
null Empty = True
null _ = False

length :: ByteString -> Int64
length = foldlChunks (\total piece -> total + width piece) 0

index :: ByteString -> Int64 -> Word8
index _ i | i < 0 = failIn "Lazy.index" ("negative index: " ++ show i)
index Empty i = failIn "Lazy.index" ("index too large: " ++ show i)
index (Chunk piece rest) i = if i < width piece then S.index piece (fromIntegral i) else index rest (i - width piece)

-- * Transformations

map :: (Word8 -> Word8) -> ByteString -> ByteString
map f = mapChunks (S.map f)
{-# INLINE map #-}

reverse :: ByteString -> ByteString
reverse = foldlChunks (\later piece -> Chunk (S.reverse piece) later) Empty

intersperse :: Word8 -> ByteString -> ByteString
intersperse gap = fromChunks . List.intersperse (S.singleton gap) . List.map (S.intersperse gap) . toChunks

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate gap = concat . List.intersperse gap

transpose :: [ByteString] -> [ByteString]
transpose = List.map pack . List.transpose . List.map unpack

concat :: [ByteString] -> ByteString
concat = mconcat

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap f = foldr (append . f) Empty

-- * Folds

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl f start = List.foldl (S.foldl f) start . toChunks
foldl' f = foldlChunks (S.foldl' f)
{-# INLINE foldl' #-}

foldr :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr f = foldrChunks (flip (S.foldr f))

foldl1, foldl1', foldr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 f = unlessEmpty "foldl1" (foldl f . S.foldl1 f)
foldl1' f = unlessEmpty "foldl1'" (foldl' f . S.foldl1' f)
foldr1 f = unlessEmpty "foldr1" $ \piece rest ->
  if null rest then S.foldr1 f piece else S.foldr f (foldr1 f rest) piece

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any wanted = List.any (S.any wanted) . toChunks
all wanted = not . any (not . wanted)

-- * Building

-- | Reads all of its input before it gives a byte.
scanl :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl f start bytes = length bytes `seq` List.foldr cons Empty (List.scanl f start (unpack bytes))

mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL f start bytes = fromChunks <$> List.mapAccumL (S.mapAccumL f) start (toChunks bytes)
mapAccumR f end bytes = fromChunks <$> List.mapAccumR (S.mapAccumR f) end (toChunks bytes)

repeat :: Word8 -> ByteString
repeat = cycle . fromStrict . S.replicate smallChunkSize

replicate :: Int64 -> Word8 -> ByteString
replicate total byte
  | total <= fromIntegral smallChunkSize = fromStrict (S.replicate (fromIntegral total) byte)
  | otherwise = take total (repeat byte)

cycle :: ByteString -> ByteString
cycle = unlessEmpty "cycle" (\piece rest -> let ring = Chunk piece (rest <> ring) in ring)

iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate f = unfoldr (\byte -> let !next = f byte in Just (next, next))

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr step = from 32
  where
    from room seed = case S.unfoldrN room step seed of
      (piece, next) -> chunk piece (maybe Empty (from (min defaultChunkSize (2 * room))) next)

-- * Parts

take, drop :: Int64 -> ByteString -> ByteString
take n _ | n <= 0 = Empty
take _ Empty = Empty
take n (Chunk piece rest)
  | n < width piece = Chunk (S.take (fromIntegral n) piece) Empty
  | otherwise = Chunk piece (take (n - width piece) rest)
drop n bytes | n <= 0 = bytes
drop _ Empty = Empty
drop n (Chunk piece rest)
  | n < width piece = Chunk (S.drop (fromIntegral n) piece) rest
  | otherwise = drop (n - width piece) rest

splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt n bytes | n <= 0 = (Empty, bytes)
splitAt _ Empty = (Empty, Empty)
splitAt n bytes@(Chunk piece rest)
  | n < width piece = (take n bytes, drop n bytes)
  | otherwise = let (front, back) = splitAt (n - width piece) rest in (Chunk piece front, back)

takeWhile, dropWhile :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile wanted = fst . span wanted
dropWhile wanted = go
  where
    go Empty = Empty
    go (Chunk piece rest) = let kept = S.dropWhile wanted piece in if S.null kept then go rest else Chunk kept rest

span, break :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span wanted = break (not . wanted)
break wanted = go
  where
    go Empty = (Empty, Empty)
    go (Chunk piece rest) = case S.break wanted piece of
      (front, back)
        | S.null back -> let (more, others) = go rest in (Chunk piece more, others)
        | otherwise -> (fromStrict front, Chunk back rest)
{-# INLINE break #-}

group, inits, tails :: ByteString -> [ByteString]
group = groupBy (==)
inits bytes = Empty : foldrChunks extend [] bytes
  where
    extend piece later = List.map fromStrict (List.drop 1 (S.inits piece)) ++ List.map (Chunk piece) later
tails bytes = if null bytes then [Empty] else bytes : tails (tail bytes)

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy same bytes = case uncons bytes of
  Nothing -> []
  Just (first, rest) -> case span (same first) rest of (run, !others) -> cons first run : groupBy same others

split :: Word8 -> ByteString -> [ByteString]
split byte = splitWith (== byte)

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith isSeparator whole = if null whole then [] else pieces whole
  where
    pieces bytes = case break isSeparator bytes of
      (piece, !rest) -> piece : if null rest then [] else pieces (tail rest)
{-# INLINE splitWith #-}

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix Empty bytes = Just bytes
stripPrefix (Chunk piece rest) bytes = case splitAt (width piece) bytes of
  (front, back) -> if front == fromStrict piece then stripPrefix rest back else Nothing
stripSuffix Empty bytes = Just (take (length bytes) bytes)
stripSuffix part bytes = case splitAt (length bytes - length part) bytes of
  (front, back) -> if back == part then Just front else Nothing

-- * Searching

isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf part = isJust . stripPrefix part
isSuffixOf part = isJust . stripSuffix part

elem, notElem :: Word8 -> ByteString -> Bool
elem byte = List.any (S.elem byte) . toChunks
notElem byte = not . elem byte

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find wanted bytes = fst <$> uncons (dropWhile (not . wanted) bytes)

filter :: (Word8 -> Bool) -> ByteString -> ByteString
filter wanted = mapChunks (S.filter wanted)
{-# INLINE filter #-}

partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition wanted !bytes = case List.unzip (List.map (S.partition wanted) (toChunks bytes)) of
  ~(kept, others) -> (fromChunks kept, fromChunks others)

count :: Word8 -> ByteString -> Int64
count byte = foldlChunks (\total piece -> total + fromIntegral (S.count byte piece)) 0

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex byte = listToMaybe . elemIndices byte
elemIndexEnd byte = findIndexEnd (== byte)

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex wanted = listToMaybe . findIndices wanted
findIndexEnd wanted = List.foldl' (\_ i -> Just i) Nothing . findIndices wanted

elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices byte = indicesBy (S.elemIndices byte) 0

findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices wanted = indicesBy (S.findIndices wanted) 0

indicesBy :: (S.ByteString -> [Int]) -> Int64 -> ByteString -> [Int64]
indicesBy _ !_ Empty = []
indicesBy search start (Chunk piece rest) =
  List.map ((start +) . fromIntegral) (search piece) ++ indicesBy search (start + width piece) rest

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = zipWith (,)

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith f (Chunk a as) (Chunk b bs) = from 0
  where
    from i = let { !x = S.index a i; !y = S.index b i } in f x y : later (i + 1)
    later i
      | null as && i == S.length a || null bs && i == S.length b = []
      | i < min (S.length a) (S.length b) = from i
      | otherwise = zipWith f (chunk (S.drop i a) as) (chunk (S.drop i b) bs)
zipWith _ _ _ = []

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))

-- * Input and output

getContents :: IO ByteString
getContents = hGetContents stdin

putStr, putStrLn :: ByteString -> IO ()
putStr = hPut stdout
putStrLn bytes = putStr (snoc bytes 10)

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO ByteString
readFile path = openBinaryFile path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path bytes = withBinaryFile path WriteMode (`hPut` bytes)
appendFile path bytes = withBinaryFile path AppendMode (`hPut` bytes)

hGetContents :: Handle -> IO ByteString
hGetContents handle = unsafeInterleaveIO (S.hGetSome handle defaultChunkSize >>= continue)
  where
    continue piece = if S.null piece then Empty <$ hClose handle else Chunk piece <$> hGetContents handle

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle = getWith (S.hGet handle)
hGetNonBlocking handle = getWith (S.hGetNonBlocking handle)

getWith :: (Int -> IO S.ByteString) -> Int -> IO ByteString
getWith get wanted = get (min wanted defaultChunkSize) >>= \piece ->
  if S.null piece then return Empty else Chunk piece <$> getWith get (wanted - S.length piece)

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle = foldrChunks (\piece later -> S.hPut handle piece >> later) (return ())
hPutStr = hPut

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle bytes = Empty <$ hPut handle bytes
