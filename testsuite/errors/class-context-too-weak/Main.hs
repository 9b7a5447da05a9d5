largest :: Eq a => a -> a -> a
largest x y = if x > y then x else y

main :: IO ()
main = pure ()
