both f = (f 'x', f True)

main :: IO ()
main = pure ()
