size :: _ -> Int
size xs = length xs

main :: IO ()
main = pure ()
