main = case words "a b" of
  (left, right) -> putStrLn left
