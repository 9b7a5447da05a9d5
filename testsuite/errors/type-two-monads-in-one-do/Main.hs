main :: IO ()
main = do
  value <- lookup 'a' [('a', "x")]
  putStrLn value
