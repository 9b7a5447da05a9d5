data Handler = Handler String (Int -> Int) deriving Show

main :: IO ()
main = pure ()
