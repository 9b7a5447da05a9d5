data Account = Account { owner :: String, balance :: !Int }

empty = Account { owner = "nobody" }

main :: IO ()
main = pure ()
