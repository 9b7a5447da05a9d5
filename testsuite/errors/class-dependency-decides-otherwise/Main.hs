{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}
class Container c e | c -> e where
  top :: c -> e

instance Container [a] a where
  top = head

main = putStrLn (top [True])
