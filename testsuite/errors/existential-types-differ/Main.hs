{-# LANGUAGE ExistentialQuantification #-}
data Comparable = forall a. Eq a => Comparable a

same :: Comparable -> Comparable -> Bool
same (Comparable x) (Comparable y) = x == y

main :: IO ()
main = pure ()
