{-# LANGUAGE GeneralizedNewtypeDeriving #-}
newtype Name = Name String deriving Num

main :: IO ()
main = pure ()
