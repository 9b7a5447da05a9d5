data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Functor (Tree a) where
  fmap _ _ = Leaf

main :: IO ()
main = pure ()
