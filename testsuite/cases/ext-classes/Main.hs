{-# LANGUAGE ConstraintKinds, DefaultSignatures, FlexibleContexts, FlexibleInstances, FunctionalDependencies #-}
{-# LANGUAGE InstanceSigs, KindSignatures, TypeOperators, UndecidableInstances #-}
-- Classes with several parameters, dependencies, overlap and default signatures.
module Main (main) where

import Data.Kind

class Convert a b where convert :: a -> b
instance Convert Int String where convert = show
instance Convert Int Bool where
  convert :: Int -> Bool
  convert = (/= 0)

class Collection c e | c -> e where
  add :: e -> c -> c
  members :: c -> [e]
instance Collection [a] a where { add = (:); members = id }
instance (Collection c e, Collection d e) => Collection (c, d) e where
  add e (c, d) = (add e c, add e d)
  members (c, d) = members c ++ members d

data Z = Z deriving Show
data S n = S n deriving Show
class Add a b c | a b -> c where plus :: a -> b -> c
instance Add Z b b where plus _ b = b
instance Add a b c => Add (S a) b (S c) where plus (S a) b = S (plus a b)

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe = ("shown " ++) . show
instance Describe Bool
instance Describe Char where describe _ = "char"
instance {-# OVERLAPPABLE #-} Describe a => Describe [a] where describe = unwords . map describe
instance {-# OVERLAPPING #-} Describe String where describe _ = "string"

type Printable a = (Show a, Num a)

double :: Printable a => a -> String
double x = show (x + x)

infixr 5 :+:
data (f :+: g) (a :: Type) = L (f a) | R (g a)

class Member (f :: Type -> Type) g where inject :: f a -> g a
instance {-# OVERLAPPING #-} Member f (f :+: g) where inject = L
instance Member f h => Member f (g :+: h) where inject = R . inject
instance Member Maybe Maybe where inject = id

position :: ([] :+: Either () :+: Maybe) a -> Int
position (L _) = 0
position (R (L _)) = 1
position (R (R _)) = 2

newtype Fix f = In (f (Fix f))
instance Show (f (Fix f)) => Show (Fix f) where show (In x) = "<" ++ show x ++ ">"

main :: IO ()
main = do
  print (convert (5 :: Int) :: String, convert (0 :: Int) :: Bool, members (add 'x' ("a", ("b", ""))))
  print (plus (S (S Z)) (S Z), double 1.5, In (Just (In Nothing)))
  print [describe True, describe [False, True], describe "s", describe ["a", "b"]]
  print [position (inject "a"), position (inject (Left () :: Either () ())), position (inject (Just 1))]
