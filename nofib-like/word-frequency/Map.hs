-- | Finite maps as AVL trees.
module Map (Map, empty, insertWith, toList) where

data Map k v = Tip | Node !Int !(Map k v) !k !v !(Map k v)

empty :: Map k v
empty = Tip

height :: Map k v -> Int
height Tip = 0
height (Node h _ _ _ _) = h

node, balance :: Map k v -> k -> v -> Map k v -> Map k v
node left k v right = Node (1 + max (height left) (height right)) left k v right
balance (Node h a j u b) k v right
  | h > height right + 1 = case b of
      Node hb c i t d | hb > height a -> node (node a j u c) i t (node d k v right)
      _ -> node a j u (node b k v right)
balance left k v (Node h a j u b)
  | h > height left + 1 = case a of
      Node ha c i t d | ha > height b -> node (node left k v c) i t (node d j u b)
      _ -> node (node left k v a) j u b
balance left k v right = node left k v right

insertWith :: Ord k => (v -> v -> v) -> k -> v -> Map k v -> Map k v
insertWith _ key new Tip = node Tip key new Tip
insertWith combine key new (Node h left k v right) = case compare key k of
  LT -> balance (insertWith combine key new left) k v right
  EQ -> Node h left k (combine new v) right
  GT -> balance left k v (insertWith combine key new right)

toList :: Map k v -> [(k, v)]
toList tree = go tree []
  where
    go Tip rest = rest
    go (Node _ left k v right) rest = go left ((k, v) : go right rest)
