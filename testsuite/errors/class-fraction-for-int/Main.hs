steps :: Int
steps = 2.5

main :: IO ()
main = pure ()
