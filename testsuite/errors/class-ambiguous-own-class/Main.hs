class Pretty a where
  pretty :: a -> String

instance Pretty Int where
  pretty = show

main = putStrLn (pretty 3)
