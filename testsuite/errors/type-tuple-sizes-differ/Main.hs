origin :: (Int, Int)
origin = (0, 0, 0)

main :: IO ()
main = pure ()
