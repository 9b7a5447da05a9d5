{-# LANGUAGE ConstraintKinds, DeriveTraversable, FlexibleContexts, FlexibleInstances, KindSignatures #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, ScopedTypeVariables, StandaloneDeriving, TypeApplications #-}
{-# LANGUAGE AllowAmbiguousTypes, DefaultSignatures, DeriveAnyClass, DerivingStrategies #-}
{-# LANGUAGE FunctionalDependencies, GADTs, UndecidableInstances #-}
-- Dependencies, overlap, recursive dictionaries, constraint variables and deriving strategies.
import Data.Coerce
import Data.Kind (Constraint, Type)
import Data.Typeable

data Z = Z
newtype S n = S n

class Nat n where nat :: Int
instance Nat Z where nat = 0
instance Nat n => Nat (S n) where nat = 1 + nat @n

class Add a b c | a b -> c
instance Add Z b b
instance Add a b c => Add (S a) b (S c)

class Mul a b c | a b -> c
instance Mul Z b Z
instance (Mul a b c, Add b c d) => Mul (S a) b d

times :: forall a b c. (Mul a b c, Nat c) => a -> b -> Int
times _ _ = nat @c

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty x = "<" ++ show x ++ ">"

instance Pretty Int
instance {-# OVERLAPPABLE #-} Pretty a => Pretty [a] where pretty = concatMap pretty
instance Pretty [Char] where pretty = id

data Colour a = Red | Other a
  deriving stock Show
  deriving anyclass Pretty

newtype Age = Age Int
  deriving newtype (Show, Eq, Ord, Num, Enum, Real, Integral)

newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
deriving instance Eq (f (Fix f)) => Eq (Fix f)

data Some (c :: Type -> Constraint) = forall a. c a => Some a

type Printable a = (Show a, Typeable a)

typed :: Printable a => a -> String
typed x = show x ++ " :: " ++ show (typeOf x)

class Collect r where collect :: [String] -> r
instance a ~ () => Collect (IO a) where collect = putStrLn . unwords . reverse
instance (Show a, Collect r) => Collect (a -> r) where collect seen x = collect (show x : seen)

data Nested a = Flat a | Nest (Nested (a, a)) deriving (Show, Functor, Foldable, Traversable)

main :: IO ()
main = do
  print (times (S (S Z)) (S (S (S Z))))
  putStrLn (pretty [[1 :: Int, 2], [3]] ++ pretty ["a", "b"] ++ pretty (Other 'x'))
  print (sum [1 .. Age 4] `div` 3, coerce [Age 1, Age 2] :: [Int], coerce ((+) @Int) (Age 1) (Age 2) :: Age)
  print (Fix (Just (Fix (Just (Fix Nothing)))), Fix [] == Fix [Fix []])
  putStrLn (concat [show x | Some x <- [Some 'x', Some True :: Some Show]])
  putStrLn (typed [(Just 'x', ())])
  print (cast 'x' :: Maybe Char, cast 'x' :: Maybe Int, typeOf (not, [Red :: Colour Age]))
  collect [] 'a' True "c"
  print =<< traverse (\x -> x + 1 <$ print x) (Nest (Nest (Flat ((1, 2), (3, 4)))))
