square :: Int -> Int
square n = n * n

main = print (square 3 4)
