{-# LANGUAGE ExistentialQuantification #-}
data Anything = forall a. Anything a

display :: Anything -> String
display (Anything x) = show x

main :: IO ()
main = pure ()
