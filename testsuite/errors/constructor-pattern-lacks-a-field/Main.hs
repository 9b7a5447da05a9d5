data Shape = Rectangle Double Double

area :: Shape -> Double
area (Rectangle width) = width

main :: IO ()
main = pure ()
