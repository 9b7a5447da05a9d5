next :: Maybe a => a -> a
next x = x

main :: IO ()
main = pure ()
