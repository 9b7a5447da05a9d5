data Person = Person { name :: String, age :: Int }

ann = Person { name = "Ann", age = "forty" }

main :: IO ()
main = pure ()
