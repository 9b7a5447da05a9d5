half :: Double -> Int
half x = x / 2

main :: IO ()
main = pure ()
