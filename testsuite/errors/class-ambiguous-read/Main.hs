main = putStrLn (show (read "3"))
