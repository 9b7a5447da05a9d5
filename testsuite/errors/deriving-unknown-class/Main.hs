data Money = Money Int deriving Num

main :: IO ()
main = pure ()
