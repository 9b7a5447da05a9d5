sign :: Int -> Int
sign n
  | n = 1
  | otherwise = 0

main :: IO ()
main = pure ()
