{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}
class Container c e | c -> e

instance Container Int Bool
instance Container Int Char

main :: IO ()
main = pure ()
