{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}
class Container c e | c -> e

instance Container Int e

main :: IO ()
main = pure ()
