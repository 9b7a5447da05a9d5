add :: Int -> Int
add x y = x + y

main :: IO ()
main = pure ()
