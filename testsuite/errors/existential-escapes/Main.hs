{-# LANGUAGE ExistentialQuantification #-}
data Showable = forall a. Show a => Showable a

unwrap (Showable x) = x

main :: IO ()
main = pure ()
