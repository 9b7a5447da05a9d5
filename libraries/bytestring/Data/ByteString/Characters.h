-- The operations on characters that strict and lazy byte strings share.
--
-- B is the module of the operations on bytes, and SIZE is its type of lengths.

infixr 5 `cons`
infixl 5 `snoc`

singleton :: Char -> ByteString
singleton = B.singleton . c2w

pack :: String -> ByteString
pack = packChars

unpack :: ByteString -> String
unpack = unpackChars

cons :: Char -> ByteString -> ByteString
cons = B.cons . c2w

snoc :: ByteString -> Char -> ByteString
snoc bytes = B.snoc bytes . c2w

head, last, maximum, minimum :: ByteString -> Char
head = w2c . B.head
last = w2c . B.last
maximum = w2c . B.maximum
minimum = w2c . B.minimum

uncons :: ByteString -> Maybe (Char, ByteString)
uncons bytes = first w2c <$> B.uncons bytes
{-# INLINE uncons #-}

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc bytes = fmap w2c <$> B.unsnoc bytes

index :: ByteString -> SIZE -> Char
index bytes = w2c . B.index bytes
{-# INLINE index #-}

map :: (Char -> Char) -> ByteString -> ByteString
map f = B.map (c2w . f . w2c)
{-# INLINE map #-}

intersperse :: Char -> ByteString -> ByteString
intersperse = B.intersperse . c2w

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap f = B.concatMap (f . w2c)

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl f = B.foldl (\a -> f a . w2c)
foldl' f = B.foldl' (\a -> f a . w2c)
{-# INLINE foldl' #-}

foldr :: (Char -> a -> a) -> a -> ByteString -> a
foldr f = B.foldr (f . w2c)
{-# INLINE foldr #-}

onBytes :: (Char -> Char -> Char) -> Word8 -> Word8 -> Word8
onBytes f a b = c2w (f (w2c a) (w2c b))

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 f = w2c . B.foldl1 (onBytes f)
foldl1' f = w2c . B.foldl1' (onBytes f)
foldr1 f = w2c . B.foldr1 (onBytes f)

any, all :: (Char -> Bool) -> ByteString -> Bool
any wanted = B.any (wanted . w2c)
all wanted = B.all (wanted . w2c)

scanl :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl f = B.scanl (onBytes f) . c2w

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> ByteString -> (a, ByteString)
mapAccumL f = B.mapAccumL (\a -> fmap c2w . f a . w2c)
mapAccumR f = B.mapAccumR (\a -> fmap c2w . f a . w2c)

replicate :: SIZE -> Char -> ByteString
replicate total = B.replicate total . c2w

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr step = B.unfoldr (fmap (first c2w) . step)

takeWhile, dropWhile, filter :: (Char -> Bool) -> ByteString -> ByteString
takeWhile wanted = B.takeWhile (wanted . w2c)
dropWhile wanted = B.dropWhile (wanted . w2c)
filter wanted = B.filter (wanted . w2c)
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}
{-# INLINE filter #-}

span, break, partition :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span wanted = B.span (wanted . w2c)
break wanted = B.break (wanted . w2c)
partition wanted = B.partition (wanted . w2c)
{-# INLINE span #-}
{-# INLINE break #-}

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy same = B.groupBy (\a b -> same (w2c a) (w2c b))

split :: Char -> ByteString -> [ByteString]
split = B.split . c2w

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith isSeparator = B.splitWith (isSeparator . w2c)

elem, notElem :: Char -> ByteString -> Bool
elem = B.elem . c2w
notElem = B.notElem . c2w

find :: (Char -> Bool) -> ByteString -> Maybe Char
find wanted bytes = w2c <$> B.find (wanted . w2c) bytes

count :: Char -> ByteString -> SIZE
count = B.count . c2w

elemIndex :: Char -> ByteString -> Maybe SIZE
elemIndex = B.elemIndex . c2w

elemIndices :: Char -> ByteString -> [SIZE]
elemIndices = B.elemIndices . c2w

findIndex :: (Char -> Bool) -> ByteString -> Maybe SIZE
findIndex wanted = B.findIndex (wanted . w2c)

findIndices :: (Char -> Bool) -> ByteString -> [SIZE]
findIndices wanted = B.findIndices (wanted . w2c)

zip :: ByteString -> ByteString -> [(Char, Char)]
zip a b = List.zip (unpack a) (unpack b)

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith f = B.zipWith (\a b -> f (w2c a) (w2c b))

lines, words :: ByteString -> [ByteString]
lines bytes
  | null bytes = []
  | otherwise = case breakLine bytes of (line, !rest) -> line : lines (drop 1 rest)
words bytes = case B.dropWhile isSpaceWord8 bytes of
  trimmed
    | null trimmed -> []
    | otherwise -> case B.break isSpaceWord8 trimmed of (!word, !rest) -> word : words rest

unlines, unwords :: [ByteString] -> ByteString
unlines [] = empty
unlines pieces = let newline = singleton '\n' in concat (List.intersperse newline pieces List.++ [newline])
unwords = intercalate (singleton ' ')

-- | Wraps if the number is too large.
readInt :: ByteString -> Maybe (Int, ByteString)
readInt = readSigned digitsValue
{-# INLINE readInt #-}

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = readSigned value
  where
    value digits
      | length digits <= 18 = toInteger (digitsValue digits)
      | otherwise = case splitAt (length digits `quot` 2) digits of
          (high, low) -> value high * 10 ^ length low + value low

digitsValue :: ByteString -> Int
digitsValue = B.foldl' (\high digit -> 10 * high + fromIntegral digit - 48) 0

readSigned :: Num a => (ByteString -> a) -> ByteString -> Maybe (a, ByteString)
readSigned value bytes = case uncons bytes of
  Just ('-', rest) -> unsigned True rest
  Just ('+', rest) -> unsigned False rest
  _ -> unsigned False bytes
  where
    unsigned isNegative text = case B.span (\byte -> byte - 48 <= 9) text of
      (digits, rest)
        | null digits -> Nothing
        | otherwise -> let !n = (if isNegative then negate else id) (value digits) in Just (n, rest)
{-# INLINE readSigned #-}

putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn stdout

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle bytes = hPut handle bytes >> hPut handle (singleton '\n')
