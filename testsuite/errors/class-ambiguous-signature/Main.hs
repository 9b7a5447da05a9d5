size :: Show a => Int
size = 0

main :: IO ()
main = pure ()
