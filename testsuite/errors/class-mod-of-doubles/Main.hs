wrap :: Double -> Double
wrap angle = angle `mod` 360

main :: IO ()
main = pure ()
