report :: Int -> String
report n = "count: " ++ n

main :: IO ()
main = pure ()
