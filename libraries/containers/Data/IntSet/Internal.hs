-- | Sets of integers, as a map from each block of 64 to the bits of its members.
module Data.IntSet.Internal (module Data.IntSet.Internal, Key) where

import Control.DeepSeq
import Data.Bits
import Data.Containers.Drawing
import Data.Containers.Shared
import Data.Data.Class
import qualified Data.Foldable as Foldable
import Data.IntMap.Internal (IntMap, Key)
import qualified Data.IntMap.Internal as Blocks
import qualified Data.IntMap.Tree as Tree
import Data.Maybe (fromMaybe)
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import GHC.Exts (build)
import Prelude hiding (filter, foldl, foldr, map, null)
import Text.Read (Read (..))

infixl 9 \\

-- | No block is zero, and all are evaluated.
newtype IntSet = IntSet { blocks :: IntMap Word }
  deriving Eq

blockOf :: Key -> Key
blockOf key = key .&. complement 63

bitOf, bitsBelow :: Key -> Word
bitOf key = 1 `unsafeShiftL` (key .&. 63)
bitsBelow key = bitOf key - 1

lowest, highest :: (Key, Word) -> Key
lowest (block, bits) = block + countTrailingZeros bits
highest (block, bits) = block + 63 - countLeadingZeros bits

nonZero :: Word -> Maybe Word
nonZero bits = if bits == 0 then Nothing else Just bits

bitsAround :: Key -> IntSet -> Word
bitsAround key = Blocks.findWithDefault 0 (blockOf key) . blocks

editBits :: (Word -> Word) -> Key -> IntSet -> IntSet
editBits f key = IntSet . Blocks.edit (nonZero . f . fromMaybe 0) (blockOf key) . blocks
{-# INLINE editBits #-}

-- * Single members

empty :: IntSet
empty = IntSet Blocks.empty

singleton :: Key -> IntSet
singleton key = insert key empty

null :: IntSet -> Bool
null = Blocks.null . blocks

size :: IntSet -> Int
size = Blocks.foldl' (\n bits -> n + popCount bits) 0 . blocks

member, notMember :: Key -> IntSet -> Bool
member key s = bitsAround key s .&. bitOf key /= 0
notMember key s = not (member key s)

insert, delete :: Key -> IntSet -> IntSet
insert key s = editBits (.|. bitOf key) key s
delete key s = editBits (.&. complement (bitOf key)) key s

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key s = (\present -> if present then insert key s else delete key s) <$> f (member key s)

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key s = case bitsAround key s .&. bitsBelow key of
  0 -> highest <$> Blocks.lookupLT (blockOf key) (blocks s)
  bits -> Just (highest (blockOf key, bits))
lookupGE key s = case bitsAround key s .&. complement (bitsBelow key) of
  0 -> lowest <$> Blocks.lookupGT (blockOf key) (blocks s)
  bits -> Just (lowest (blockOf key, bits))
lookupLE key s = if member key s then Just key else lookupLT key s
lookupGT key s = if key == maxBound then Nothing else lookupGE (key + 1) s

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView s = takeOut s . lowest <$> Blocks.lookupMin (blocks s)
maxView s = takeOut s . highest <$> Blocks.lookupMax (blocks s)

takeOut :: IntSet -> Key -> (Key, IntSet)
takeOut s key = (key, delete key s)

findMin, findMax :: IntSet -> Key
findMin = maybe (error "findMin: empty set has no minimal element") fst . minView
findMax = maybe (error "findMax: empty set has no maximal element") fst . maxView

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin = maybe empty snd . minView
deleteMax = maybe empty snd . maxView

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (error "deleteFindMin: empty set has no minimal element") . minView
deleteFindMax = fromMaybe (error "deleteFindMax: empty set has no maximal element") . maxView

-- * Whole sets

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet a) (IntSet b) = IntSet (Blocks.mergeWithKey (\_ x y -> Just $! x .|. y) id id a b)
difference (IntSet a) (IntSet b) =
  IntSet (Blocks.mergeWithKey (\_ x y -> nonZero (x .&. complement y)) id (const Blocks.empty) a b)
(\\) = difference
intersection (IntSet a) (IntSet b) =
  IntSet (Blocks.mergeWithKey (\_ x y -> nonZero (x .&. y)) (const Blocks.empty) (const Blocks.empty) a b)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet a) (IntSet b) = Blocks.isSubmapOfBy (\x y -> x .&. y == x) a b
isProperSubsetOf a b = isSubsetOf a b && a /= b
disjoint a b = null (intersection a b)

filter :: (Key -> Bool) -> IntSet -> IntSet
filter p = IntSet . Blocks.transform (\block bits -> nonZero (foldrBits keep block bits 0)) . blocks
  where
    keep key kept = if p key then kept .|. bitOf key else kept

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition p s = let chosen = filter p s in strictPair chosen (difference s chosen)

split :: Key -> IntSet -> (IntSet, IntSet)
split key s = case Blocks.split (blockOf key) (blocks s) of
  (below, above) -> strictPair (with (bitsBelow key) below) (with (complement (bitsBelow key .|. bitOf key)) above)
  where
    with mask = editBits (const (bitsAround key s .&. mask)) key . IntSet

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember _ (IntSet Tree.Nil) = (empty, False, empty)
splitMember key s = case split key s of (below, above) -> (below, member key s, above)

splitRoot :: IntSet -> [IntSet]
splitRoot = fmap IntSet . Blocks.splitRoot . blocks

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f = fromList . fmap f . toList
mapMonotonic = map

-- * Folds and lists

foldrBits :: (Key -> b -> b) -> Key -> Word -> b -> b
foldrBits f block start end = go start
  where
    go bits = if bits == 0 then end else (f $! lowest (block, bits)) (go (bits .&. (bits - 1)))
{-# INLINE foldrBits #-}

foldr, fold, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr f end = Blocks.foldrWithKey (foldrBits f) end . blocks
fold = foldr
foldr' f end = Foldable.foldl' (flip f) end . toDescList

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start = Blocks.foldlWithKey go start . blocks
  where
    go acc block bits
      | bits == 0 = acc
      | otherwise = let !key = highest (block, bits) in f (go acc block (bits `xor` bitOf key)) key
foldl' f start = Blocks.foldlWithKey' go start . blocks
  where
    go !acc block bits = if bits == 0 then acc else go (f acc $! lowest (block, bits)) block (bits .&. (bits - 1))

toList, toAscList, toDescList, elems :: IntSet -> [Key]
toList s = build (\cons nil -> foldr cons nil s)
toAscList = toList
toDescList = foldl (flip (:)) []
elems = toList

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList members = Foldable.foldl' (flip insert) empty members
fromAscList = fromList
fromDistinctAscList = fromList

-- * Sets as the keys of maps

keysSet :: IntMap a -> IntSet
keysSet = fromList . Blocks.keys

asMap :: IntSet -> IntMap ()
asMap s = Blocks.fromEntries [(key, ()) | key <- toList s]

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys m = Blocks.intersection m . asMap
withoutKeys m = Blocks.difference m . asMap

showTree :: IntSet -> String
showTree = showTreeWith True False

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hangs wide = draw hangs wide . picture . blocks
  where
    picture Tree.Nil = Blank
    picture block@Tree.Leaf {} = Label (show (toList (IntSet block)))
    picture (Tree.Branch _ left right) = Fork "*" (picture left) (picture right)

instance Ord IntSet where
  compare a b = compare (toList a) (toList b)

instance Show IntSet where
  showsPrec precedence = showsFromList precedence . toList

instance Read IntSet where
  readPrec = readFromList readPrec fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance NFData IntSet where
  rnf = rwhnf

instance Data IntSet where
  gfoldl step start whole = start fromList `step` toList whole
  gunfold step start _ = step (start fromList)
  toConstr whole = constructorWithTag whole 0
  dataTypeOf = listLike "Data.IntSet.Internal.IntSet"
