identity :: a -> a
identity x = not x

main :: IO ()
main = pure ()
