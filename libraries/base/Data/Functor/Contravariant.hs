-- | Functors that consume values.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison, Equivalence (..), defaultEquivalence
  , comparisonEquivalence, Op (..)
  ) where

import Control.Applicative (liftA2)
import Control.Category (Category)
import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor (void)
import Data.Functor.Const
import Data.Monoid (Alt (..))
import Data.Proxy

infixl 4 >$, $<, >$<, >$$<

class Contravariant f where
  contramap :: (a -> b) -> f b -> f a
  (>$) :: b -> f b -> f a
  (>$) = contramap . const

phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ void x

($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

deriving instance Contravariant f => Contravariant (Alt f)

newtype Predicate a = Predicate { getPredicate :: a -> Bool }

instance Contravariant Predicate where
  contramap f (Predicate p) = Predicate (p . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison { getComparison :: a -> a -> Ordering }
  deriving (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

newtype Equivalence a = Equivalence { getEquivalence :: a -> a -> Bool }

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\x y -> p x y && q x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

newtype Op a b = Op { getOp :: b -> a }
  deriving (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

instance Num a => Num (Op a b) where
  (+) = pointwise (+)
  (-) = pointwise (-)
  (*) = pointwise (*)
  abs = after abs
  signum = after signum
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  (/) = pointwise (/)
  recip = after recip
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  (**) = pointwise (**)
  logBase = pointwise logBase
  exp = after exp
  log = after log
  sqrt = after sqrt
  sin = after sin
  cos = after cos
  tan = after tan
  asin = after asin
  acos = after acos
  atan = after atan
  sinh = after sinh
  cosh = after cosh
  tanh = after tanh
  asinh = after asinh
  acosh = after acosh
  atanh = after atanh

after :: (a -> a) -> Op a b -> Op a b
after f (Op g) = Op (f . g)

pointwise :: (a -> a -> a) -> Op a b -> Op a b -> Op a b
pointwise f (Op g) (Op h) = Op (liftA2 f g h)
