check :: String -> Int
check text = if length text then 1 else 0

main :: IO ()
main = pure ()
