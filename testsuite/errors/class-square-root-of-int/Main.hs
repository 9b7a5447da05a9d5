root :: Int -> Int
root n = sqrt n

main :: IO ()
main = pure ()
