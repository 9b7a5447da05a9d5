{-# LANGUAGE FlexibleInstances #-}
class Pretty a where
  pretty :: a -> String

instance Pretty [a] where
  pretty _ = "list"

instance Pretty [Char] where
  pretty text = text

main = putStrLn (pretty "text")
