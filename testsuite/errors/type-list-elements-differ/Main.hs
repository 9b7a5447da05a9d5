flags = [True, False, 'x']

main :: IO ()
main = pure ()
