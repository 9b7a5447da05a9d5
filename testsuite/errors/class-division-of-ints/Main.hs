middle :: Int -> Int -> Int
middle low high = (low + high) / 2

main :: IO ()
main = pure ()
