greeting :: String -> Int
greeting name = "Hello, " ++ name

main :: IO ()
main = pure ()
