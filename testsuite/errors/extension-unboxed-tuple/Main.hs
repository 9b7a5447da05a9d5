twice x = (# x, x #)

main = return ()
