data Holder f = Holder (f Int) f

main :: IO ()
main = pure ()
