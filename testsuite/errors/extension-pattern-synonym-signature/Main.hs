pattern One :: Int
pattern One = 1

main = return ()
