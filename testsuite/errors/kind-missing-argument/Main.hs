lookupAge :: String -> Maybe
lookupAge _ = Nothing

main :: IO ()
main = pure ()
