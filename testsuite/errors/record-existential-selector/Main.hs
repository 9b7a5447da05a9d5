{-# LANGUAGE ExistentialQuantification #-}
data Showable = forall a. Show a => Showable { item :: a }

display box = show (item box)

main :: IO ()
main = pure ()
