data Person = Person { name :: String }

size :: Person -> Int
size = length . name

reset person = person { size = 0 }

main :: IO ()
main = pure ()
