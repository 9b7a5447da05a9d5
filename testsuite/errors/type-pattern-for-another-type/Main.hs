first :: [a] -> Maybe a
first Nothing = Nothing
first (x : _) = Just x

main :: IO ()
main = pure ()
