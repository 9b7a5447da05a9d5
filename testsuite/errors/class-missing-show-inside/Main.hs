data Colour = Red | Green

main = print [(1 :: Int, Just Red)]
