{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | Arrays of lazy values, immutable and in 'ST'. An @unsafe@ function takes offsets, and trusts them.
module GHC.Arr
  ( Ix (range, index, unsafeIndex, inRange, rangeSize, unsafeRangeSize), Array (..), STArray (..)
  , array, listArray, accumArray, (!), bounds, numElements, indices, elems, assocs, (//), accum, amap, ixmap
  , safeRangeSize, safeIndex, arrEleBottom
  , unsafeArray, unsafeAt, unsafeReplace, unsafeAccum, unsafeAccumArray
  , foldrElems, foldlElems, foldrElems', foldlElems'
  , newSTArray, boundsSTArray, numElementsSTArray, readSTArray, writeSTArray
  , unsafeReadSTArray, unsafeWriteSTArray, freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import GHC.Base
import GHC.Ix
import GHC.List
import GHC.Num
import GHC.ST
import GHC.Show

infixl 9 !, //

-- | The bounds, the number of elements, and the elements.
data Array i e = Array !i !i {-# UNPACK #-} !Int (Array# e)

data STArray s i e = STArray !i !i {-# UNPACK #-} !Int (MutableArray# s e)

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "(Array.!): undefined array element"

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = if size < 0 then errorWithoutStackTrace "Negative range size" else size
  where
    size = rangeSize limits

safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex = offsetWithin

-- * Mutable arrays

instance Eq (STArray s i e) where
  STArray _ _ _ a == STArray _ _ _ b = isTrue# (sameMutableArray# a b)

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray (low, high) x = ST (\s -> unST (allocate low high (safeRangeSize (low, high)) x) s)

allocate :: i -> i -> Int -> e -> ST s (STArray s i e)
allocate low high size@(I# n) x = ST (\s -> case newArray# n x s of
  (# s', cells #) -> let !result = STArray low high size cells in (# s', result #))

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray low high _ _) = (low, high)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ size _) = size

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray a@(STArray low high size _) i = unsafeReadSTArray a (safeIndex (low, high) size i)

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray a@(STArray low high size _) i x = unsafeWriteSTArray a (safeIndex (low, high) size i) x

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ _ cells) (I# i) = ST (\s -> readArray# cells i s)

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ _ cells) (I# i) x = ST (\s -> case writeArray# cells i x s of s' -> (# s', () #))

freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray (STArray low high size@(I# n) cells) = ST (\s -> case freezeArray# cells 0# n s of
  (# s', frozen #) -> (# s', Array low high size frozen #))
unsafeFreezeSTArray (STArray low high size cells) = ST (\s -> case unsafeFreezeArray# cells s of
  (# s', frozen #) -> (# s', Array low high size frozen #))

thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray (Array low high size@(I# n) frozen) = ST (\s -> case thawArray# frozen 0# n s of
  (# s', cells #) -> (# s', STArray low high size cells #))
unsafeThawSTArray (Array low high size frozen) = ST (\s -> case unsafeThawArray# frozen s of
  (# s', cells #) -> (# s', STArray low high size cells #))

-- * Construction

-- | Makes a mutable array, fills it and freezes it.
create :: ST RealWorld (STArray RealWorld i e) -> (STArray RealWorld i e -> ST RealWorld ()) -> Array i e
create new fill = case unST (new >>= \a -> fill a >> unsafeFreezeSTArray a) (newToken# ()) of (# _, frozen #) -> frozen
{-# INLINE create #-}

-- | The steps that are still to run.
type Rest s = State# s -> () -> (# State# s, () #)

-- | As in a left fold, a parameter after the token says that each step runs once. A profiled program does not
-- assume that of an action.
forEach :: [a] -> (a -> ST s ()) -> ST s ()
forEach xs act = ST (\s -> foldr (\x -> step (act x)) (\t _ -> (# t, () #)) xs s ())
  where
    step :: ST s () -> Rest s -> Rest s
    step action next t _ = case unST action t of (# t', _ #) -> next t' ()
{-# INLINE forEach #-}

writeAll :: [(Int, e)] -> STArray s i e -> ST s ()
writeAll entries a = forEach entries (\(i, x) -> unsafeWriteSTArray a i x)
{-# INLINE writeAll #-}

-- | Strict in each result of the function.
accumulateAll :: (e -> a -> e) -> [(Int, a)] -> STArray s i e -> ST s ()
accumulateAll f entries a =
  forEach entries (\(i, x) -> unsafeReadSTArray a i >>= \old -> unsafeWriteSTArray a i $! f old x)
{-# INLINE accumulateAll #-}

offsets :: Ix i => (i, i) -> Int -> [(i, a)] -> [(Int, a)]
offsets limits size entries = [(safeIndex limits size i, x) | (i, x) <- entries]
{-# INLINE offsets #-}

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array (low, high) entries =
  create (newSTArray (low, high) arrEleBottom) (\a -> writeAll (offsets (low, high) (numElementsSTArray a) entries) a)

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits xs = create (newSTArray limits arrEleBottom) fill
  where
    fill a = if size == 0 then return () else foldr step (\_ _ -> return ()) xs realWorld# 0
      where
        size = numElementsSTArray a
        step x next (s :: State# RealWorld) !i = unsafeWriteSTArray a i x >> when (i + 1 < size) (next s (i + 1))

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start (low, high) entries =
  create (newSTArray (low, high) start) (\a -> accumulateAll f (offsets (low, high) (numElementsSTArray a) entries) a)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
a@(Array low high size _) // entries = unsafeReplace a (offsets (low, high) size entries)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f a@(Array low high size _) entries = unsafeAccum f a (offsets (low, high) size entries)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f a = listArray limits [a ! f i | i <- range limits]

amap :: (a -> b) -> Array i a -> Array i b
amap f a@(Array low high size _) = create (allocate low high size arrEleBottom) (\new -> go new 0)
  where
    go new i = when (i < size) (withElement a i (\x -> unsafeWriteSTArray new i (f x)) >> go new (i + 1))

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits entries = create (newSTArray limits arrEleBottom) (writeAll entries)

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray f start limits entries = create (newSTArray limits start) (accumulateAll f entries)

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace a entries = create (thawSTArray a) (writeAll entries)

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum f a entries = create (thawSTArray a) (accumulateAll f entries)

-- * Access

(!) :: Ix i => Array i e -> i -> e
(!) a@(Array low high size _) i = unsafeAt a (safeIndex (low, high) size i)
{-# INLINE (!) #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt a i = withElement a i id
{-# INLINE unsafeAt #-}

-- | Fetches an element without evaluating it, so that nothing goes on referring to the array.
withElement :: Array i e -> Int -> (e -> r) -> r
withElement (Array _ _ _ cells) (I# i) use = case indexArray# cells i of (# x #) -> use x
{-# INLINE withElement #-}

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

numElements :: Array i e -> Int
numElements (Array _ _ size _) = size

indices :: Ix i => Array i e -> [i]
indices a = range (bounds a)

elems :: Array i e -> [e]
elems a = build (\cons nil -> foldrElems cons nil a)

assocs :: Ix i => Array i e -> [(i, e)]
assocs a@(Array low high _ _) = [(i, a ! i) | i <- range (low, high)]

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems f end a@(Array _ _ size _) = go 0
  where
    go i = if i == size then end else withElement a i (\x -> f x (go (i + 1)))
foldrElems' f end a = foldlElems (\next x !acc -> next (f x acc)) id a end

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems f start a@(Array _ _ size _) = go (size - 1)
  where
    go i = if i < 0 then start else withElement a i (f (go (i - 1)))
foldlElems' f start a = foldl' f start (elems a)

instance Functor (Array i) where
  fmap = amap

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b
    | numElements a == 0 = numElements b == 0
    | otherwise = bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence a = showParen (precedence > 9) $
    showString "array " . showsPrec appPrec1 (bounds a) . showSpace . showsPrec appPrec1 (assocs a)
