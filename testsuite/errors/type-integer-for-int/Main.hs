third :: [a] -> Integer -> a
third xs n = xs !! n

main :: IO ()
main = pure ()
