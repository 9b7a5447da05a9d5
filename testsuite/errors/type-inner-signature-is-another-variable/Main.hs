pairUp :: a -> [(a, a)]
pairUp x = [twice]
  where
    twice :: (a, a)
    twice = (x, x)

main :: IO ()
main = pure ()
