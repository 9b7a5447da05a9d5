data Nested a = Flat a | Nest (Nested [a])

depth (Flat _) = 0
depth (Nest inner) = 1 + depth inner

main :: IO ()
main = pure ()
