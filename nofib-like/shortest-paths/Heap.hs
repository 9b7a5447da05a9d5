-- | Pairing heaps.
module Heap (Heap, singleton, insert, minView) where

data Heap a = Empty | Heap a [Heap a]

singleton :: a -> Heap a
singleton a = Heap a []

insert :: Ord a => a -> Heap a -> Heap a
insert = meld . singleton

meld :: Ord a => Heap a -> Heap a -> Heap a
meld Empty heap = heap
meld heap Empty = heap
meld left@(Heap a as) right@(Heap b bs)
  | a <= b = Heap a (right : as)
  | otherwise = Heap b (left : bs)

minView :: Ord a => Heap a -> Maybe (a, Heap a)
minView Empty = Nothing
minView (Heap least children) = Just (least, pairUp children)
  where
    pairUp (a : b : rest) = meld (meld a b) (pairUp rest)
    pairUp rest = foldr meld Empty rest
