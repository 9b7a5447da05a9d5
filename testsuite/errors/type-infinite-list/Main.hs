flatten (x : xs) = x : flatten x

main :: IO ()
main = pure ()
