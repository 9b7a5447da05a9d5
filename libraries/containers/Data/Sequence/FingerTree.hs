-- | 2-3 finger trees measured by size (Hinze and Paterson).
--
-- Nodes of every depth have one type, so that no function needs a dictionary or polymorphic recursion.
module Data.Sequence.FingerTree
  ( Tree (..), Node (..), treeSize, cons, snoc, viewLeft, viewRight, append, splitTree, findLeaf, adjustLeaf, mirror
  , mapDividing, foldLeft, foldRight, suffixes, prefixes, asNode, copies, expand
  ) where

import Data.Foldable (foldl')

-- | Children are lazy, so that a mapped tree is built only where it is looked at.
data Node a = Leaf a | Node2 !Int (Node a) (Node a) | Node3 !Int (Node a) (Node a) (Node a)
  deriving (Functor, Foldable, Traversable)

data Digit a
  = One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)
  deriving (Functor, Foldable, Traversable)

-- | The middle is lazy, which the amortised bounds need, and its nodes are one level deeper.
data Tree a = Nil | Single !(Node a) | Deep !Int !(Digit a) (Tree a) !(Digit a)
  deriving (Functor, Foldable, Traversable)

nodeSize :: Node a -> Int
nodeSize (Leaf _) = 1
nodeSize (Node2 n _ _) = n
nodeSize (Node3 n _ _ _) = n

digitSize :: Digit a -> Int
digitSize (One a) = nodeSize a
digitSize (Two a b) = nodeSize a + nodeSize b
digitSize (Three a b c) = nodeSize a + nodeSize b + nodeSize c
digitSize (Four a b c d) = nodeSize a + nodeSize b + nodeSize c + nodeSize d

treeSize :: Tree a -> Int
treeSize Nil = 0
treeSize (Single a) = nodeSize a
treeSize (Deep n _ _ _) = n

node2 :: Node a -> Node a -> Node a
node2 a b = Node2 (nodeSize a + nodeSize b) a b

node3 :: Node a -> Node a -> Node a -> Node a
node3 a b c = Node3 (nodeSize a + nodeSize b + nodeSize c) a b c

children :: Node a -> Digit a
children (Node2 _ a b) = Two a b
children (Node3 _ a b c) = Three a b c
children leaf = One leaf

nodes :: Digit a -> [Node a]
nodes (One a) = [a]
nodes (Two a b) = [a, b]
nodes (Three a b c) = [a, b, c]
nodes (Four a b c d) = [a, b, c, d]

digit :: [Node a] -> Maybe (Digit a)
digit [a] = Just (One a)
digit [a, b] = Just (Two a b)
digit [a, b, c] = Just (Three a b c)
digit [a, b, c, d] = Just (Four a b c d)
digit _ = Nothing

fromNodes :: [Node a] -> Tree a
fromNodes = foldl' snoc Nil

-- * The ends

cons :: Node a -> Tree a -> Tree a
cons a Nil = Single a
cons a (Single b) = Deep (nodeSize a + nodeSize b) (One a) Nil (One b)
cons a (Deep n front middle back) = case front of
  One b -> grown (Two a b) middle
  Two b c -> grown (Three a b c) middle
  Three b c d -> grown (Four a b c d) middle
  Four b c d e -> middle `seq` grown (Two a b) (cons (node3 c d e) middle)
  where
    grown front' middle' = Deep (n + nodeSize a) front' middle' back

snoc :: Tree a -> Node a -> Tree a
snoc Nil z = Single z
snoc (Single y) z = Deep (nodeSize y + nodeSize z) (One y) Nil (One z)
snoc (Deep n front middle back) z = case back of
  One y -> grown middle (Two y z)
  Two x y -> grown middle (Three x y z)
  Three w x y -> grown middle (Four w x y z)
  Four v w x y -> middle `seq` grown (snoc middle (node3 v w x)) (Two y z)
  where
    grown = Deep (n + nodeSize z) front

viewLeft, viewRight :: Tree a -> Maybe (Node a, Tree a)
viewLeft Nil = Nothing
viewLeft (Single a) = Just (a, Nil)
viewLeft (Deep n front middle back) = Just $ case front of
  One a -> (a, withoutFront (n - nodeSize a) middle back)
  Two a b -> shrunk a (One b)
  Three a b c -> shrunk a (Two b c)
  Four a b c d -> shrunk a (Three b c d)
  where
    shrunk a front' = let !rest = Deep (n - nodeSize a) front' middle back in (a, rest)
viewRight Nil = Nothing
viewRight (Single z) = Just (z, Nil)
viewRight (Deep n front middle back) = Just $ case back of
  One z -> (z, withoutBack (n - nodeSize z) front middle)
  Two y z -> shrunk (One y) z
  Three x y z -> shrunk (Two x y) z
  Four w x y z -> shrunk (Three w x y) z
  where
    shrunk back' z = let !rest = Deep (n - nodeSize z) front middle back' in (z, rest)

-- | A tree of the given size that has lost one of its digits, and refills it from the middle.
withoutFront :: Int -> Tree a -> Digit a -> Tree a
withoutFront n middle back = case viewLeft middle of
  Nothing -> fromNodes (nodes back)
  Just (first, rest) -> Deep n (children first) rest back

withoutBack :: Int -> Digit a -> Tree a -> Tree a
withoutBack n front middle = case viewRight middle of
  Nothing -> fromNodes (nodes front)
  Just (final, rest) -> Deep n front rest (children final)

-- * Joining and splitting

append :: Tree a -> Tree a -> Tree a
append left = around left []

around :: Tree a -> [Node a] -> Tree a -> Tree a
around Nil between right = foldr cons right between
around left between Nil = foldl' snoc left between
around (Single a) between right = foldr cons right (a : between)
around left between (Single z) = snoc (foldl' snoc left between) z
around (Deep m front a innerLeft) between (Deep n innerRight b back) =
  let !middle = around a (grouped (nodes innerLeft ++ between ++ nodes innerRight)) b
  in Deep (m + sum (map nodeSize between) + n) front middle back

-- | Parents for two or more nodes.
grouped :: [Node a] -> [Node a]
grouped [p, q] = [node2 p q]
grouped [p, q, r, s] = [node2 p q, node2 r s]
grouped (p : q : r : rest) = node3 p q r : grouped rest
grouped _ = []

-- | What comes before the node that holds a position, that node, and what comes after.
splitTree :: Int -> Tree a -> (Tree a, Node a, Tree a)
splitTree _ Nil = errorWithoutStackTrace "Data.Sequence: position outside the sequence"
splitTree _ (Single a) = (Nil, a, Nil)
splitTree i (Deep _ front middle back)
  | i < afterFront = case splitDigit i front of
      (before, found, after) -> (fromNodes before, found, startingWith after middle)
  | i < afterMiddle = case splitTree (i - afterFront) middle of
      (left, parent, right) -> case splitDigit (i - afterFront - treeSize left) (children parent) of
        (before, found, after) -> (endingWith left before, found, startingWith after right)
  | otherwise = case splitDigit (i - afterMiddle) back of
      (before, found, after) -> (endingWith middle before, found, fromNodes after)
  where
    afterFront = digitSize front
    afterMiddle = afterFront + treeSize middle
    startingWith first inner =
      let n = sum (map nodeSize first) + treeSize inner + digitSize back
      in maybe (withoutFront n inner back) (\front' -> Deep n front' inner back) (digit first)
    endingWith inner final =
      let n = afterFront + treeSize inner + sum (map nodeSize final)
      in maybe (withoutBack n front inner) (Deep n front inner) (digit final)

splitDigit :: Int -> Digit a -> ([Node a], Node a, [Node a])
splitDigit position = go position . nodes
  where
    go i (a : rest@(_ : _)) | i >= nodeSize a = case go (i - nodeSize a) rest of
      (before, found, after) -> (a : before, found, after)
    go _ remaining = ([], head remaining, tail remaining)

-- * Positions, which must be inside the tree

findLeaf :: Int -> Tree a -> Node a
findLeaf !i tree = case tree of
  Deep n front middle back
    | i < digitSize front -> inDigit i front
    | i < n - digitSize back -> findLeaf (i - digitSize front) middle
    | otherwise -> inDigit (i - n + digitSize back) back
  _ -> case splitTree i tree of (_, only, _) -> inNode i only

inDigit :: Int -> Digit a -> Node a
inDigit !i (One a) = inNode i a
inDigit i (Two a b) = pick a (`inNode` b) i
inDigit i (Three a b c) = pick a (pick b (`inNode` c)) i
inDigit i (Four a b c d) = pick a (pick b (pick c (`inNode` d))) i

inNode :: Int -> Node a -> Node a
inNode !i (Node2 _ a b) = pick a (`inNode` b) i
inNode i (Node3 _ a b c) = pick a (pick b (`inNode` c)) i
inNode _ leaf = leaf

pick :: Node a -> (Int -> Node a) -> Int -> Node a
pick a later i = if i < nodeSize a then inNode i a else later (i - nodeSize a)
{-# INLINE pick #-}

-- | The function makes the new leaf, and is called at once.
adjustLeaf :: (a -> Node a) -> Int -> Tree a -> Tree a
adjustLeaf f = tree
  where
    tree !_ Nil = Nil
    tree i (Single a) = Single (node i a)
    tree i (Deep n front middle back)
      | i < digitSize front = Deep n (end i front) middle back
      | i < n - digitSize back = let !middle' = tree (i - digitSize front) middle in Deep n front middle' back
      | otherwise = Deep n front middle (end (i - n + digitSize back) back)
    end i (One a) = One (node i a)
    end i (Two a b) = Two (node i a) (node (i `past` a) b)
    end i (Three a b c) = Three (node i a) (node (i `past` a) b) (node (i `past` a `past` b) c)
    end i (Four a b c d) =
      Four (node i a) (node (i `past` a) b) (node (i `past` a `past` b) c) (node (i `past` a `past` b `past` c) d)
    node i a | i < 0 || i >= nodeSize a = a
    node _ (Leaf x) = f x
    node i (Node2 n a b) = (Node2 n $! node i a) $! node (i `past` a) b
    node i (Node3 n a b c) = ((Node3 n $! node i a) $! node (i `past` a) b) $! node (i `past` a `past` b) c
    past i a = i - nodeSize a

mirror :: Tree a -> Tree a
mirror Nil = Nil
mirror (Single a) = Single (mirrorNode a)
mirror (Deep n front middle back) = Deep n (mirrorDigit back) (mirror middle) (mirrorDigit front)
  where
    mirrorDigit (One a) = One (mirrorNode a)
    mirrorDigit (Two a b) = Two (mirrorNode b) (mirrorNode a)
    mirrorDigit (Three a b c) = Three (mirrorNode c) (mirrorNode b) (mirrorNode a)
    mirrorDigit (Four a b c d) = Four (mirrorNode d) (mirrorNode c) (mirrorNode b) (mirrorNode a)

mirrorNode :: Node a -> Node a
mirrorNode (Node2 n a b) = Node2 n (mirrorNode b) (mirrorNode a)
mirrorNode (Node3 n a b c) = Node3 n (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf

-- | Maps lazily, and gives each element its share of a whole. The first function divides a whole at a position.
mapDividing :: (Int -> s -> (s, s)) -> (s -> a -> b) -> s -> Tree a -> Tree b
mapDividing divide f = tree
  where
    tree _ Nil = Nil
    tree s (Single a) = Single (node s a)
    tree s (Deep n front middle back) =
      let (s1, rest) = divide (digitSize front) s
          (s2, s3) = divide (n - digitSize front - digitSize back) rest
      in Deep n (end s1 front) (tree s2 middle) (end s3 back)
    end s (One a) = One (node s a)
    end s (Two a b) = let (sa, sb) = past a s in Two (node sa a) (node sb b)
    end s (Three a b c) = let (sa, sb, sc) = thirds a b s in Three (node sa a) (node sb b) (node sc c)
    end s (Four a b c d) =
      let (sa, rest) = past a s
          (sb, sc, sd) = thirds b c rest
      in Four (node sa a) (node sb b) (node sc c) (node sd d)
    node s (Leaf x) = Leaf (f s x)
    node s (Node2 n a b) = let (sa, sb) = past a s in Node2 n (node sa a) (node sb b)
    node s (Node3 n a b c) = let (sa, sb, sc) = thirds a b s in Node3 n (node sa a) (node sb b) (node sc c)
    past a = divide (nodeSize a)
    thirds a b s = let { (sa, rest) = past a s; (sb, sc) = past b rest } in (sa, sb, sc)
{-# INLINE mapDividing #-}

-- * Strict folds

-- | Each result of the function is evaluated, and the starting value only if the function needs it.
foldLeft, foldRight :: (b -> a -> b) -> b -> Tree a -> b
foldLeft = foldInOrder (\earlier later acc -> later $! earlier acc)
foldRight = foldInOrder (\earlier later acc -> earlier $! later acc)
{-# INLINE foldLeft #-}
{-# INLINE foldRight #-}

-- | Takes how to combine the steps for two neighbouring parts.
foldInOrder :: ((b -> b) -> (b -> b) -> b -> b) -> (b -> a -> b) -> b -> Tree a -> b
foldInOrder (&) f start whole = tree whole start
  where
    tree Nil acc = acc
    tree (Single a) acc = node a acc
    tree (Deep _ front middle back) acc = (end front & tree middle & end back) acc
    end (One a) acc = node a acc
    end (Two a b) acc = (node a & node b) acc
    end (Three a b c) acc = (node a & node b & node c) acc
    end (Four a b c d) acc = (node a & node b & node c & node d) acc
    node (Leaf x) acc = f acc x
    node (Node2 _ a b) acc = (node a & node b) acc
    node (Node3 _ a b c) acc = (node a & node b & node c) acc
{-# INLINE foldInOrder #-}

-- * Suffixes and prefixes

-- | Replaces each node of the top level, given the tree that starts with it, or that ends with it. The new node
-- must have the old one's size. The trees share their middles, so each takes constant amortised time.
suffixes, prefixes :: (Tree a -> Node b) -> Tree a -> Tree b
suffixes _ Nil = Nil
suffixes f whole@(Single _) = Single (f whole)
suffixes f (Deep n front middle back) =
  Deep n (each (from middle (n - digitSize front)) front) (suffixes parent middle) (each (f . fromNodes . nodes) back)
  where
    from inner later first = f (Deep (digitSize first + later) first inner back)
    each g whole = case whole of
      One _ -> One (g whole)
      Two _ b -> Two (g whole) (g (One b))
      Three _ b c -> Three (g whole) (g (Two b c)) (g (One c))
      Four _ b c d -> Four (g whole) (g (Three b c d)) (g (Two c d)) (g (One d))
    parent suffix = case viewLeft suffix of
      Just (Node2 m a b, rest) -> let g = below m rest in Node2 m (g (Two a b)) (g (One b))
      Just (Node3 m a b c, rest) -> let g = below m rest in Node3 m (g (Three a b c)) (g (Two b c)) (g (One c))
      _ -> misplacedLeaf
      where
        below m rest = from rest (treeSize suffix - m + digitSize back)
prefixes _ Nil = Nil
prefixes f whole@(Single _) = Single (f whole)
prefixes f (Deep n front middle back) =
  Deep n (each (f . fromNodes . nodes) front) (prefixes parent middle) (each (upTo middle (n - digitSize back)) back)
  where
    upTo inner earlier final = f (Deep (earlier + digitSize final) front inner final)
    each g whole = case whole of
      One _ -> One (g whole)
      Two a _ -> Two (g (One a)) (g whole)
      Three a b _ -> Three (g (One a)) (g (Two a b)) (g whole)
      Four a b c _ -> Four (g (One a)) (g (Two a b)) (g (Three a b c)) (g whole)
    parent prefix = case viewRight prefix of
      Just (Node2 m a b, rest) -> let g = below m rest in Node2 m (g (One a)) (g (Two a b))
      Just (Node3 m a b c, rest) -> let g = below m rest in Node3 m (g (One a)) (g (Two a b)) (g (Three a b c))
      _ -> misplacedLeaf
      where
        below m rest = upTo rest (digitSize front + treeSize prefix - m)

misplacedLeaf :: a
misplacedLeaf = errorWithoutStackTrace "Data.Sequence: a leaf in the middle of a tree"

-- * Repetition
--
-- A tree of nodes that all have one height is the middle, that many levels down, of a tree of their leaves.
-- So a sequence is repeated by making it one node, and a tree of such nodes. Each step takes logarithmic time.

-- | All the leaves under one node, unless there are none.
asNode :: Tree a -> Maybe (Node a)
asNode Nil = Nothing
asNode (Single a) = Just a
asNode (Deep _ front middle back) = asNode $ case viewLeft middle of
  Nothing -> parents (nodes front ++ nodes back)
  Just (first, rest) -> let start = nodes front ++ nodes (children first) in case viewRight rest of
    Nothing -> parents (start ++ nodes back)
    Just (final, inner) ->
      foldr cons (foldl' snoc inner (grouped (nodes (children final) ++ nodes back))) (grouped start)
  where
    parents = fromNodes . grouped

-- | Adds levels above a tree until the nodes at its ends are leaves.
opened :: Tree a -> Tree a
opened tree = case viewLeft tree of
  Nothing -> tree
  Just (Leaf _, _) -> tree
  Just (first, rest) -> opened $ case viewRight rest of
    Nothing -> fromNodes (nodes (children first))
    Just (final, inner) -> Deep (treeSize tree) (children first) inner (children final)

-- | The leaves of a node, so many times over. The copies share it.
copies :: Int -> Node a -> Tree a
copies times = opened . go times
  where
    go n a
      | n <= 3 = fromNodes (replicate n a)
      | otherwise = case (n - 4) `quotRem` 3 of
          (triples, others) ->
            let back = case others of { 0 -> Two a a; 1 -> Three a a a; _ -> Four a a a a }
            in Deep (n * nodeSize a) (Two a a) (go triples (node3 a a a)) back

-- | Lazily replaces each element by the leaves of a node. All such nodes have the given size, and one height.
expand :: Int -> (a -> Node b) -> Tree a -> Tree b
expand width f = opened . tree
  where
    tree Nil = Nil
    tree (Single a) = Single (node a)
    tree (Deep n front middle back) = Deep (n * width) (end front) (tree middle) (end back)
    end (One a) = One (node a)
    end (Two a b) = Two (node a) (node b)
    end (Three a b c) = Three (node a) (node b) (node c)
    end (Four a b c d) = Four (node a) (node b) (node c) (node d)
    node (Leaf x) = f x
    node (Node2 n a b) = Node2 (n * width) (node a) (node b)
    node (Node3 n a b c) = Node3 (n * width) (node a) (node b) (node c)
