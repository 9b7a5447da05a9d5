size xs = case xs of
  [] -> "empty"
  _ -> length xs

main :: IO ()
main = pure ()
