class Sized a where
  size :: Int

main :: IO ()
main = pure ()
