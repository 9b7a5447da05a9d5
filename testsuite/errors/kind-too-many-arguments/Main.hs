count :: Maybe Int String
count = Nothing

main :: IO ()
main = pure ()
