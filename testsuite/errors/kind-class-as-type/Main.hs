twice :: Num -> Int
twice _ = 2

main :: IO ()
main = pure ()
