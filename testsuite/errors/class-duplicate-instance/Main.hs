data Unit = Unit deriving Eq

instance Eq Unit where
  _ == _ = True

main :: IO ()
main = pure ()
