twice :: (a -> a) -> a -> a
twice step start = step _rest

main :: IO ()
main = print (twice not True)
