one :: Int
one = 'a'

two :: Bool
two = "b"

main = print (fst [one])
