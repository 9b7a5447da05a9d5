{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of array indices.
module GHC.Ix (Ix (..), indexError, hopelessIndexError) where

import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Real
import GHC.Show

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1

  -- | The offset of an index in an array with these bounds and this many elements. It stays inside the
  -- array even if the instance is wrong, a test that the library's own instances leave out.
  -- See Note [Quick paths] in "GHC.Real".
  offsetWithin :: (a, a) -> Int -> a -> Int
  offsetWithin bounds size i
    | (fromIntegral offset :: Word) < fromIntegral size = offset
    | otherwise = offsetError offset size
    where
      offset = index bounds i
  {-# INLINE index #-}
  {-# INLINE offsetWithin #-}
  {-# MINIMAL range, (index | unsafeIndex), inRange #-}

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i name = errorWithoutStackTrace
  ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show bounds ++ ")")
{-# NOINLINE indexError #-}

hopelessIndexError :: Int
hopelessIndexError = errorWithoutStackTrace "Error in array index"

offsetError :: Int -> Int -> Int
offsetError offset size =
  errorWithoutStackTrace ("Error in array index; " ++ show offset ++ " not in range [0.." ++ show size ++ ")")
{-# NOINLINE offsetError #-}

-- | 'index' with a message that names the type.
namedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
namedIndex name (low, high) i
  | inRange (low, high) i = unsafeIndex (low, high) i
  | otherwise = indexError (low, high) i name
{-# INLINE namedIndex #-}

between :: Ord a => (a, a) -> a -> Bool
between (low, high) i = low <= i && i <= high
{-# INLINE between #-}

enumRange :: Enum a => (a, a) -> [a]
enumRange (low, high) = enumFromTo low high

enumOffset :: Enum a => (a, a) -> a -> Int
enumOffset (low, _) i = fromEnum i - fromEnum low

instance Ix Int where
  range = enumRange
  unsafeIndex = enumOffset
  index bounds i = namedIndex "Int" bounds i
  inRange = between
  offsetWithin (low, high) size i
    | (fromIntegral (i - low) :: Word) < fromIntegral size = i - low
    | otherwise = intIndexError low high i
  {-# INLINE offsetWithin #-}

intIndexError :: Int -> Int -> Int -> a
intIndexError low high i = low `seq` high `seq` i `seq` indexError (low, high) i "Int"
{-# NOINLINE intIndexError #-}

instance Ix Word where
  range = enumRange
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange = between

instance Ix Integer where
  range = enumRange
  unsafeIndex (low, _) i = fromInteger (i - low)
  index bounds i = namedIndex "Integer" bounds i
  inRange = between

instance Ix Char where
  range = enumRange
  unsafeIndex = enumOffset
  index bounds i = namedIndex "Char" bounds i
  inRange = between

instance Ix Bool where
  range = enumRange
  unsafeIndex = enumOffset
  index bounds i = namedIndex "Bool" bounds i
  inRange = between

instance Ix Ordering where
  range = enumRange
  unsafeIndex = enumOffset
  index bounds i = namedIndex "Ordering" bounds i
  inRange = between

instance Ix () where
  range = enumRange
  unsafeIndex = enumOffset
  inRange = between

instance (Ix a, Ix b) => Ix (a, b) where
  range ((l1, l2), (h1, h2)) = [(i1, i2) | i1 <- range (l1, h1), i2 <- range (l2, h2)]
  unsafeIndex ((l1, l2), (h1, h2)) (i1, i2) =
    unsafeIndex (l1, h1) i1 * unsafeRangeSize (l2, h2) + unsafeIndex (l2, h2) i2
  inRange ((l1, l2), (h1, h2)) (i1, i2) = inRange (l1, h1) i1 && inRange (l2, h2) i2
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

-- A longer tuple is indexed as a pair of its first component and the others.

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range (low, high) = [(i1, i2, i3) | (i1, (i2, i3)) <- range (nest3 low, nest3 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest3 low, nest3 high) (nest3 i)
  inRange (low, high) i = inRange (nest3 low, nest3 high) (nest3 i)
  {-# INLINE unsafeIndex #-}
  {-# INLINE inRange #-}

nest3 :: (a, b, c) -> (a, (b, c))
nest3 (i1, i2, i3) = (i1, (i2, i3))

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(i1, i2, i3, i4) | (i1, (i2, i3, i4)) <- range (nest4 low, nest4 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest4 low, nest4 high) (nest4 i)
  inRange (low, high) i = inRange (nest4 low, nest4 high) (nest4 i)

nest4 :: (a, b, c, d) -> (a, (b, c, d))
nest4 (i1, i2, i3, i4) = (i1, (i2, i3, i4))

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(i1, i2, i3, i4, i5) | (i1, (i2, i3, i4, i5)) <- range (nest5 low, nest5 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest5 low, nest5 high) (nest5 i)
  inRange (low, high) i = inRange (nest5 low, nest5 high) (nest5 i)

nest5 :: (a, b, c, d, e) -> (a, (b, c, d, e))
nest5 (i1, i2, i3, i4, i5) = (i1, (i2, i3, i4, i5))
