default (Bool)

main :: IO ()
main = pure ()
