class Named a where
  name :: a -> String
  name x = show x

main :: IO ()
main = pure ()
