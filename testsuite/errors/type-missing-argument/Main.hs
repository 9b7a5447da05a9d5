area :: Double -> Double -> Double
area width height = width * height

total :: Double
total = area 3

main :: IO ()
main = pure ()
