area :: Double -> Double
area r = 2 (pi * r)

main :: IO ()
main = pure ()
