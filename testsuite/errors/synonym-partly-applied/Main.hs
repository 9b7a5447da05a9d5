type Pair a = (a, a)

data Wrap f = Wrap (f Int)

value :: Wrap Pair
value = Wrap (1, 2)

main :: IO ()
main = pure ()
