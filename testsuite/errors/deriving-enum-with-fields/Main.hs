data Shape = Circle Double | Point deriving Enum

main :: IO ()
main = pure ()
