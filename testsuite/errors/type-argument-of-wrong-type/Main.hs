double :: Int -> Int
double n = n * 2

main = print (double "two")
