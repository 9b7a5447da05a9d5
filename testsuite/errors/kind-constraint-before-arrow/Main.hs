same :: Eq a -> a -> Bool
same x = x == x

main :: IO ()
main = pure ()
