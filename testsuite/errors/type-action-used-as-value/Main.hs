main = putStrLn ("Hello, " ++ getLine)
