readCount :: IO Int
readCount = do
  line <- getLine
  length line

main :: IO ()
main = pure ()
