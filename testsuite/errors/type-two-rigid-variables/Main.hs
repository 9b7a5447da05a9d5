swap :: (a, b) -> (b, a)
swap (x, y) = (x, y)

main :: IO ()
main = pure ()
