describe n = if n then "yes" else 'n'

main :: IO ()
main = pure ()
