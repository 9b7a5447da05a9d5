evens :: Int -> [Int]
evens limit = [n | n <- limit, even n]

main :: IO ()
main = pure ()
