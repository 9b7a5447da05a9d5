member :: a -> [a] -> Bool
member x = any (== x)

main :: IO ()
main = pure ()
