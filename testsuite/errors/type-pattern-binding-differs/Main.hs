main = putStrLn low
  where
    (low, high) = words "a b"
