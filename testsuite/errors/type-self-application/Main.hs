selfApply f = f f

main :: IO ()
main = pure ()
