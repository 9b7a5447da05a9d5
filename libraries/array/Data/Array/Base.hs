{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The classes of immutable and mutable arrays, and unboxed arrays.
-- An @unsafe@ function takes offsets from zero, and trusts them.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeArray, unsafeAt, unsafeReplace, unsafeAccum, unsafeAccumArray)
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap, showsIArray
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite)
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw
  , UArray (..), STUArray (..), IOArray (..), IOUArray (..), castSTUArray, unsafeFreezeSTUArray, unsafeThawSTUArray
  , safeRangeSize, safeIndex, arrEleBottom
  ) where

import Control.Monad (forM_)
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.Element
import GHC.Arr (Array, Ix (..), STArray, arrEleBottom, safeIndex, safeRangeSize)
import qualified GHC.Arr as Boxed
import GHC.Base hiding (foldr)
import GHC.Read
import GHC.ST (ST (..))

infixl 9 !, //

-- | The library's own arrays, which are frozen and thawed without a copy.
-- See Note [Quick paths] in "GHC.Real".
data Storage i e = Boxed (Array i e) | Unboxed (UArray i e) | Foreign

-- * Immutable arrays

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeAccum :: Ix i => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
  unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
  toStorage :: a i e -> Storage i e
  fromStorage :: Storage i e -> Maybe (a i e)
  unsafeReplace = unsafeAccum (\_ new -> new)
  unsafeAccum f a entries = fromBoxed (Boxed.unsafeAccum f (Boxed.listArray (bounds a) (elems a)) entries)
  unsafeAccumArray f start limits entries = fromBoxed (Boxed.unsafeAccumArray f start limits entries)
  toStorage _ = Foreign
  fromStorage _ = Nothing

fromBoxed :: (IArray a e, Ix i) => Array i e -> a i e
fromBoxed a = listArray (Boxed.bounds a) (Boxed.elems a)

offsets :: Ix i => (i, i) -> Int -> [(i, x)] -> [(Int, x)]
offsets limits !size entries = [(safeIndex limits size i, x) | (i, x) <- entries]
{-# INLINE offsets #-}

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = unsafeArray limits (offsets limits (safeRangeSize limits) entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits xs = unsafeArray limits (zip [0 .. safeRangeSize limits - 1] xs)

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f start limits entries = unsafeAccumArray f start limits (offsets limits (safeRangeSize limits) entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
a ! i = unsafeAt a (safeIndex (bounds a) (numElements a) i)
{-# INLINE (!) #-}

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = [unsafeAt a i | i <- [0 .. numElements a - 1]]

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = [(i, a ! i) | i <- indices a]

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
a // entries = unsafeReplace a (offsets (bounds a) (numElements a) entries)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f a entries = unsafeAccum f a (offsets (bounds a) (numElements a) entries)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f a = unsafeArray (bounds a) [(i, f (unsafeAt a i)) | i <- [0 .. numElements a - 1]]

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f a = array limits [(i, a ! f i) | i <- range limits]

showsIArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsIArray precedence a = showsPrec precedence (Boxed.listArray (bounds a) (elems a))

instance IArray Array e where
  bounds = Boxed.bounds
  numElements = Boxed.numElements
  unsafeArray = Boxed.unsafeArray
  unsafeAt = Boxed.unsafeAt
  unsafeReplace = Boxed.unsafeReplace
  unsafeAccum = Boxed.unsafeAccum
  unsafeAccumArray = Boxed.unsafeAccumArray
  toStorage = Boxed
  fromStorage (Boxed a) = Just a
  fromStorage _ = Nothing

-- * Mutable arrays

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  freezeInPlace :: a i e -> m (Storage i e)
  thawInPlace :: Storage i e -> Maybe (m (a i e))
  newArray limits x = do
    a <- unsafeNewArray_ limits
    forM_ [0 .. safeRangeSize limits - 1] (\i -> unsafeWrite a i x)
    return a
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")
  unsafeNewArray_ = newArray_
  freezeInPlace _ = return Foreign
  thawInPlace _ = Nothing

-- | An array whose elements come from an action on their offsets.
generate :: (MArray a e m, Ix i) => (i, i) -> (Int -> m e) -> m (a i e)
generate limits element = do
  a <- newArray_ limits
  forM_ [0 .. safeRangeSize limits - 1] (\i -> element i >>= unsafeWrite a i)
  return a
{-# INLINE generate #-}

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits xs = do
  a <- newArray_ limits
  forM_ (zip [0 .. safeRangeSize limits - 1] xs) (\(i, x) -> unsafeWrite a i x)
  return a

withOffset :: (MArray a e m, Ix i) => a i e -> i -> (Int -> m r) -> m r
withOffset a i use = do
  limits <- getBounds a
  size <- getNumElements a
  use $! safeIndex limits size i
{-# INLINE withOffset #-}

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = withOffset a i (unsafeRead a)
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i x = withOffset a i (\offset -> unsafeWrite a offset x)
{-# INLINE writeArray #-}

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = getNumElements a >>= go []
  where
    go later 0 = return later
    go later n = unsafeRead a (n - 1) >>= \x -> go (x : later) (n - 1)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = liftM2 (zip . range) (getBounds a) (getElems a)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f a = getBounds a >>= \limits -> generate limits (fmap f . unsafeRead a)

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f a = mapM (readArray a . f) (range limits) >>= newListArray limits

freeze, unsafeFreeze :: forall i a e m b. (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = do
  limits <- getBounds a
  copy <- generate limits (unsafeRead a)
  unsafeFreeze (copy :: a i e)
unsafeFreeze a = freezeInPlace a >>= \storage -> case fromStorage storage of
  Just frozen -> return frozen
  Nothing -> liftM2 listArray (getBounds a) (getElems a) >>= (return $!)

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = generate (bounds a) (return . unsafeAt a)
unsafeThaw a = case thawInPlace (toStorage a) of
  Just action -> action
  Nothing -> thaw a

instance MArray (STArray s) e (ST s) where
  getBounds a = return $! Boxed.boundsSTArray a
  getNumElements a = return $! Boxed.numElementsSTArray a
  newArray = Boxed.newSTArray
  unsafeRead = Boxed.unsafeReadSTArray
  unsafeWrite = Boxed.unsafeWriteSTArray
  freezeInPlace a = Boxed <$> Boxed.unsafeFreezeSTArray a
  thawInPlace storage = Boxed.unsafeThawSTArray <$> fromStorage storage

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds a = Lazy.strictToLazyST (getBounds a)
  getNumElements a = Lazy.strictToLazyST (getNumElements a)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  unsafeRead a i = Lazy.strictToLazyST (unsafeRead a i)
  unsafeWrite a i x = Lazy.strictToLazyST (unsafeWrite a i x)

-- * Unboxed arrays

data UArray i e = UArray !i !i {-# UNPACK #-} !Int ByteArray#

data STUArray s i e = STUArray !i !i {-# UNPACK #-} !Int (MutableByteArray# s)

instance Eq (STUArray s i e) where
  STUArray _ _ _ a == STUArray _ _ _ b = isTrue# (sameMutableByteArray# a b)

-- | Filled with zero bits.
newSTUArray :: forall s i e. (Element e, Ix i) => (i, i) -> ST s (STUArray s i e)
newSTUArray (low, high) = ST $ \s -> case (size * bits + 7) `quot` 8 of
  _ | size > (maxBound - 7) `quot` bits -> case tooLarge of ST action -> action s
  I# bytes -> case newByteArray# bytes s of
    (# s1, cells #) -> case setByteArray# cells 0# bytes 0# s1 of
      s2 -> (# s2, STUArray low high size cells #)
  where
    size = safeRangeSize (low, high)
    bits = bitsEach (undefined :: e)
    tooLarge = errorWithoutStackTrace ("Data.Array.Base.safe_scale: Overflow; n: " ++ show size)

castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (STUArray low high size cells) = return (STUArray low high size cells)

unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray low high size cells) = ST $ \s -> case unsafeFreezeByteArray# cells s of
  (# s', frozen #) -> (# s', UArray low high size frozen #)

foreign import prim "retype#" thawBytes# :: ByteArray# -> State# s -> (# State# s, MutableByteArray# s #)

unsafeThawSTUArray, thawSTUArray :: UArray i e -> ST s (STUArray s i e)
unsafeThawSTUArray (UArray low high size frozen) = ST $ \s -> case thawBytes# frozen s of
  (# s', cells #) -> (# s', STUArray low high size cells #)
thawSTUArray (UArray low high size frozen) = ST $ \s -> case newByteArray# (sizeofByteArray# frozen) s of
  (# s1, cells #) -> case copyByteArray# frozen 0# cells 0# (sizeofByteArray# frozen) s1 of
    s2 -> (# s2, STUArray low high size cells #)

instance Element e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray low high _ _) = return (low, high)
  getNumElements (STUArray _ _ size _) = return size
  newArray_ = newSTUArray
  unsafeRead (STUArray _ _ _ cells) (I# i) = ST (\s -> readElement cells i s)
  unsafeWrite (STUArray _ _ _ cells) (I# i) x = ST (\s -> case writeElement cells i x s of s' -> (# s', () #))
  freezeInPlace a = Unboxed <$> unsafeFreezeSTUArray a
  thawInPlace storage = unsafeThawSTUArray <$> fromStorage storage

instance Element e => IArray UArray e where
  bounds (UArray low high _ _) = (low, high)
  numElements (UArray _ _ size _) = size
  unsafeAt (UArray _ _ _ frozen) (I# i) = indexElement frozen i
  unsafeArray limits entries = runST (newSTUArray limits >>= writeAll entries)
  unsafeReplace a entries = runST (thawSTUArray a >>= writeAll entries)
  unsafeAccum f a entries = runST (thawSTUArray a >>= accumulateAll f entries)
  unsafeAccumArray f start limits entries = runST (newArray limits start >>= accumulateAll f entries)
  toStorage = Unboxed
  fromStorage (Unboxed a) = Just a
  fromStorage _ = Nothing

writeAll :: (Element e, Ix i) => [(Int, e)] -> STUArray s i e -> ST s (UArray i e)
writeAll entries a = forM_ entries (\(i, x) -> unsafeWrite a i x) >> unsafeFreezeSTUArray a
{-# INLINE writeAll #-}

accumulateAll :: (Element e, Ix i) => (e -> x -> e) -> [(Int, x)] -> STUArray s i e -> ST s (UArray i e)
accumulateAll f entries a = do
  forM_ entries (\(i, x) -> unsafeRead a i >>= \old -> unsafeWrite a i (f old x))
  unsafeFreezeSTUArray a
{-# INLINE accumulateAll #-}

instance (Ix i, Eq e, Element e) => Eq (UArray i e) where
  a == b
    | numElements a == 0 = numElements b == 0
    | otherwise = bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e, Element e) => Ord (UArray i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e, Element e) => Show (UArray i e) where
  showsPrec = showsIArray

instance (Ix i, Read i, Read e, Element e) => Read (UArray i e) where
  readPrec = fromBoxed <$> readPrec

-- * Arrays in IO

newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving Eq

newtype IOUArray i e = IOUArray (STUArray RealWorld i e)
  deriving Eq

instance MArray IOArray e IO where
  getBounds (IOArray a) = stToIO (getBounds a)
  getNumElements (IOArray a) = stToIO (getNumElements a)
  newArray limits x = stToIO (IOArray <$> newArray limits x)
  unsafeRead (IOArray a) i = stToIO (unsafeRead a i)
  unsafeWrite (IOArray a) i x = stToIO (unsafeWrite a i x)
  freezeInPlace (IOArray a) = stToIO (freezeInPlace a)
  thawInPlace storage = stToIO . fmap IOArray <$> thawInPlace storage

instance Element e => MArray IOUArray e IO where
  getBounds (IOUArray a) = stToIO (getBounds a)
  getNumElements (IOUArray a) = stToIO (getNumElements a)
  newArray_ limits = stToIO (IOUArray <$> newArray_ limits)
  unsafeRead (IOUArray a) i = stToIO (unsafeRead a i)
  unsafeWrite (IOUArray a) i x = stToIO (unsafeWrite a i x)
  freezeInPlace (IOUArray a) = stToIO (freezeInPlace a)
  thawInPlace storage = stToIO . fmap IOUArray <$> thawInPlace storage
