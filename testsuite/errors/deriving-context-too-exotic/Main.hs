data Twice f a = Twice (f (f a)) deriving Show

main :: IO ()
main = pure ()
