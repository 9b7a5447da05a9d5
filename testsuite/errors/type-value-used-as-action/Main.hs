main :: IO ()
main = do
  name <- reverse "world"
  putStrLn name
