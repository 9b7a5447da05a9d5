{-# LANGUAGE DefaultSignatures #-}
class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

data Secret = Secret

instance Pretty Secret

main :: IO ()
main = pure ()
