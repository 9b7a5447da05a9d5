-- | Sets as AA trees.
module Set (Set, empty, insert, member) where

data Set a = Tip | Node Int (Set a) a (Set a)

empty :: Set a
empty = Tip

member :: Ord a => a -> Set a -> Bool
member _ Tip = False
member a (Node _ left b right) = case compare a b of
  LT -> member a left
  EQ -> True
  GT -> member a right

insert :: Ord a => a -> Set a -> Set a
insert a Tip = Node 1 Tip a Tip
insert a set@(Node level left b right) = case compare a b of
  LT -> split (skew (Node level (insert a left) b right))
  EQ -> set
  GT -> split (skew (Node level left b (insert a right)))

skew, split :: Set a -> Set a
skew (Node n (Node m a x b) y c) | n == m = Node n a x (Node n b y c)
skew set = set
split (Node n a x (Node _ b y c@(Node m _ _ _))) | n == m = Node (n + 1) (Node n a x b) y c
split set = set
