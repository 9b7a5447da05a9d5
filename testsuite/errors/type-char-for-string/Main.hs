main = putStrLn 'a'
