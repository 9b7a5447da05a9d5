{-# LANGUAGE ExistentialQuantification #-}
data Showable = forall a. Show a => Showable a

display :: Showable -> String
display ~(Showable x) = show x

main :: IO ()
main = pure ()
