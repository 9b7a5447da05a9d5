data Rank = Low | High deriving Ord

main :: IO ()
main = pure ()
