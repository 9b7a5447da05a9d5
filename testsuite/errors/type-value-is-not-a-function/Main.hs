limit :: Int
limit = 10

main = print (limit (2 + 3))
