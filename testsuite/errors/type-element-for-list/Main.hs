append :: [Int] -> Int -> [Int]
append xs x = xs ++ x

main :: IO ()
main = pure ()
