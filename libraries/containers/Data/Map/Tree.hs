-- | Weight-balanced search trees (Adams; parameters from Hirai and Yamamoto), and what keeps them balanced.
module Data.Map.Tree
  ( Map (..), size, node, balance, link, linkMaybe, glue, concatenate, splitLookup, removeMin, removeMax
  , fromDistinctAscList, valid
  ) where

data Map k a = Tip | Bin {-# UNPACK #-} !Int !k a !(Map k a) !(Map k a)

size :: Map k a -> Int
size Tip = 0
size (Bin n _ _ _ _) = n

node :: k -> a -> Map k a -> Map k a -> Map k a
node k x left right = Bin (size left + size right + 1) k x left right
{-# INLINE node #-}

-- | Whether a tree of the first size is too heavy to be the sibling of one of the second.
outweighs :: Int -> Int -> Bool
outweighs a b = a + 1 > 3 * (b + 1)

-- | Whether one rotation is enough, given a heavy tree's inner and outer child.
singleRotation :: Map k a -> Map k a -> Bool
singleRotation inner outer = size inner + 1 < 2 * (size outer + 1)

-- | Makes a node whose children were balanced before one of them gained or lost an element.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance !k x !left !right
  | outweighs (size right) (size left), Bin _ rk rx inner outer <- right = case inner of
      Bin _ ik ix a b | not (singleRotation inner outer) -> node ik ix (node k x left a) (node rk rx b outer)
      _ -> node rk rx (node k x left inner) outer
  | outweighs (size left) (size right), Bin _ lk lx outer inner <- left = case inner of
      Bin _ ik ix a b | not (singleRotation inner outer) -> node ik ix (node lk lx outer a) (node k x b right)
      _ -> node lk lx outer (node k x inner right)
  | otherwise = node k x left right

-- | Makes a node from trees of any sizes.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !k x !left !right
  | outweighs (size right) (size left), Bin _ rk rx inner outer <- right = balance rk rx (link k x left inner) outer
  | outweighs (size left) (size right), Bin _ lk lx outer inner <- left = balance lk lx outer (link k x inner right)
  | otherwise = node k x left right

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe k (Just x) left right = link k x left right
linkMaybe _ Nothing left right = concatenate left right
{-# INLINE linkMaybe #-}

-- | Joins two trees with nothing between them: former siblings, or trees of any sizes.
glue, concatenate :: Map k a -> Map k a -> Map k a
glue left right = removeMin right left (\k x rest -> balance k x left rest)
concatenate left right = removeMin right left (\k x rest -> link k x left rest)

data Removed k a = Removed !k a !(Map k a)

-- | Takes the result for an empty tree, and what to do with the entry and the rest.
removeMin, removeMax :: Map k a -> r -> (k -> a -> Map k a -> r) -> r
removeMin Tip none _ = none
removeMin (Bin _ k x left right) _ use = case withoutMin k x left right of Removed mk mx rest -> use mk mx rest
removeMax Tip none _ = none
removeMax (Bin _ k x left right) _ use = case withoutMax k x left right of Removed mk mx rest -> use mk mx rest
{-# INLINE removeMin #-}
{-# INLINE removeMax #-}

withoutMin, withoutMax :: k -> a -> Map k a -> Map k a -> Removed k a
withoutMin k x left right = removeMin left (Removed k x right) (\mk mx rest -> Removed mk mx (balance k x rest right))
withoutMax k x left right = removeMax right (Removed k x left) (\mk mx rest -> Removed mk mx (balance k x left rest))

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup !_ Tip = (Tip, Nothing, Tip)
splitLookup key (Bin _ k x left right) = case compare key k of
  LT -> case splitLookup key left of (below, found, above) -> let !rest = link k x above right in (below, found, rest)
  GT -> case splitLookup key right of (below, found, above) -> let !rest = link k x left below in (rest, found, above)
  EQ -> (left, Just x, right)

-- | Linear: each round builds a full tree as large as all before it.
fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList = grow (0 :: Int) Tip
  where
    grow !_ !tree [] = tree
    grow height tree ((k, x) : entries) = case full height entries of
      (right, rest) -> grow (height + 1) (link k x tree right) rest
    full 0 entries = (Tip, entries)
    full height entries = case full (height - 1 :: Int) entries of
      (left, (k, x) : more) -> case full (height - 1) more of
        (right, rest) -> let !tree = link k x left right in (tree, rest)
      finished -> finished

-- | Whether the keys are in order, the sizes right and the weights balanced.
valid :: Ord k => Map k a -> Bool
valid = go (const True) (const True)
  where
    go _ _ Tip = True
    go aboveLow belowHigh (Bin n k _ left right) =
      aboveLow k && belowHigh k && n == size left + size right + 1
        && not (outweighs (size left) (size right) || outweighs (size right) (size left))
        && go aboveLow (< k) left && go (> k) belowHigh right
