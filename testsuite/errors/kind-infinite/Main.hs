data Loop f = Loop (f f)

main :: IO ()
main = pure ()
