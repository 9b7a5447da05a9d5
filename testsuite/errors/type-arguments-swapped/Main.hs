repeatText :: Int -> String -> String
repeatText n text = concat (replicate n text)

count :: Int
count = 3

main = putStrLn (repeatText "ab" count)
