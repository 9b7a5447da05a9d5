pattern One = 1

main = return ()
