spliced = $(generate 1)

quoted = [| 1 |]

main = return ()
