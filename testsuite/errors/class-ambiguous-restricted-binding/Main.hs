display = show

main :: IO ()
main = pure ()
