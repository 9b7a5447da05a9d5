data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Show Tree where
  show _ = "tree"

main :: IO ()
main = pure ()
