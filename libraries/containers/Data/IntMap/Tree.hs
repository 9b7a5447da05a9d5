-- | Big-endian Patricia trees (Okasaki and Gill), and the operations that follow their bits.
module Data.IntMap.Tree
  ( IntMap (..), Key, branch, leaf, lookup, edit, mergeWithKey, mergeEffects, splitLookup, lookupLE, lookupGE
  , lookupMin, lookupMax, disjoint, isSubmapOfBy
  ) where

import Control.Applicative (liftA2, (<|>))
import Data.Bits
import Prelude hiding (lookup)

type Key = Int

-- | A branch holds the least key that its right child could have. Its lowest set bit is the one that the
-- children differ in, and the bits above are their common prefix. A branch on the sign holds zero.
-- So the keys on the left are always the smaller. No child is 'Nil'.
data IntMap a = Nil | Leaf {-# UNPACK #-} !Key a | Branch {-# UNPACK #-} !Key !(IntMap a) !(IntMap a)

-- | The bits in which the keys under a branch can differ.
freeBits :: Key -> Word
freeBits middle = fromIntegral (middle `xor` (middle - 1))

outside :: Key -> Key -> Bool
outside key middle = fromIntegral (key `xor` middle) > freeBits middle

branch :: Key -> IntMap a -> IntMap a -> IntMap a
branch _ Nil right = right
branch _ left Nil = left
branch middle left right = Branch middle left right

leaf :: Key -> Maybe a -> IntMap a
leaf key = maybe Nil (Leaf key)
{-# INLINE leaf #-}

-- | Joins trees that lie apart, given a key from the range of each.
join :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
join j a k b = if j < k then branch (middleOf k) a b else branch (middleOf j) b a
  where
    middleOf larger = larger .&. negate (1 `unsafeShiftL` (63 - countLeadingZeros (j `xor` k)))

lookup :: Key -> IntMap a -> Maybe a
lookup !key = go
  where
    go (Branch middle left right) = go (if key < middle then left else right)
    go (Leaf k x) | k == key = Just x
    go _ = Nothing
{-# INLINE lookup #-}

edit :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
edit change !key = go
  where
    go tree@(Branch middle left right)
      | outside key middle = beside middle tree
      | key < middle = branch middle (go left) right
      | otherwise = branch middle left (go right)
    go tree@(Leaf k x) = if k == key then leaf key (change (Just x)) else beside k tree
    go Nil = beside key Nil
    beside k tree = maybe tree (\x -> join key (Leaf key x) k tree) (change Nothing)
{-# INLINE edit #-}

-- | Goes down two trees together. Takes what to do with two leaves of one key, with a part that only one
-- tree has, and with two results on either side of a key or in ranges that lie apart.
walk
  :: (Key -> a -> b -> r) -> (IntMap a -> r) -> (IntMap b -> r) -> (Key -> r -> r -> r) -> (Key -> r -> Key -> r -> r)
  -> IntMap a -> IntMap b -> r
walk both onlyFirst onlySecond sides apart = go
  where
    go Nil b = onlySecond b
    go a Nil = onlyFirst a
    go (Leaf j x) (Leaf k y) | j == k = both j x y
    go (Branch j al ar) (Branch k bl br) | j == k = sides j (go al bl) (go ar br)
    go (Branch j left right) b | within b j =
      if anchor b < j then sides j (go left b) (onlyFirst right) else sides j (onlyFirst left) (go right b)
    go a (Branch k left right) | within a k =
      if anchor a < k then sides k (go a left) (onlySecond right) else sides k (onlySecond left) (go a right)
    go a b = apart (anchor a) (onlyFirst a) (anchor b) (onlySecond b)
{-# INLINE walk #-}

-- | A key in the tree's range.
anchor :: IntMap a -> Key
anchor (Branch middle _ _) = middle
anchor (Leaf key _) = key
anchor Nil = 0

-- | Whether a tree fits under one child of a branch.
within :: IntMap a -> Key -> Bool
within (Branch inner _ _) middle = freeBits inner < freeBits middle && not (outside inner middle)
within tree middle = not (outside (anchor tree) middle)

-- | Takes what to do with a key that both have, and with the parts that only one has.
mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyFirst onlySecond = walk (\k x y -> leaf k (both k x y)) onlyFirst onlySecond branch join
{-# INLINE mergeWithKey #-}

-- | The effects happen in the order of the keys. The one for a single key of the first is not needed: a leaf is a part.
mergeEffects
  :: Applicative f
  => (Key -> a -> b -> f (Maybe c)) -> one -> (IntMap a -> f (IntMap c)) -> (IntMap b -> f (IntMap c))
  -> IntMap a -> IntMap b -> f (IntMap c)
mergeEffects _ _ onlyFirst _ first Nil = onlyFirst first
mergeEffects both _ onlyFirst onlySecond first second =
  walk (\k x y -> leaf k <$> both k x y) onlyFirst onlySecond (liftA2 . branch) apart first second
  where
    apart j a k b = if j < k then liftA2 (\low -> join j low k) a b else apart k b j a

disjoint :: IntMap a -> IntMap b -> Bool
disjoint a b = walk (\_ _ _ -> False) (const True) (const True) (const (&&)) (\_ _ _ _ -> True) a b

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy matches = go
  where
    go Nil _ = True
    go (Leaf k x) b = maybe False (matches x) (lookup k b)
    go a@(Branch j al ar) (Branch k bl br)
      | j == k = go al bl && go ar br
      | otherwise = within a k && go a (if j < k then bl else br)
    go _ _ = False

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key tree = case tree of
  Branch middle left right
    | key < middle, (below, found, above) <- splitLookup key left -> strict below found (branch middle above right)
    | (below, found, above) <- splitLookup key right -> strict (branch middle left below) found above
  Leaf k x -> case compare key k of
    LT -> (Nil, Nothing, tree)
    EQ -> (Nil, Just x, Nil)
    GT -> (tree, Nothing, Nil)
  Nil -> (Nil, Nothing, Nil)
  where
    strict !below found !above = (below, found, above)

lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE key (Branch middle left right)
  | key < middle = lookupLE key left
  | otherwise = lookupLE key right <|> lookupMax left
lookupLE key (Leaf k x) | k <= key = Just (k, x)
lookupLE !_ _ = Nothing
lookupGE key (Branch middle left right)
  | key < middle = lookupGE key left <|> lookupMin right
  | otherwise = lookupGE key right
lookupGE key (Leaf k x) | k >= key = Just (k, x)
lookupGE !_ _ = Nothing

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ left _) = lookupMin left
lookupMin tree = lookupGE minBound tree
lookupMax (Branch _ _ right) = lookupMax right
lookupMax tree = lookupLE maxBound tree
