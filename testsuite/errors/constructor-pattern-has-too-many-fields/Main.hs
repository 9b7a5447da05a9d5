value :: Maybe Int -> Int
value (Just x y) = x + y

main :: IO ()
main = pure ()
