-- | The functor that holds one value, and none of its argument's type.
module Data.Functor.Constant (Constant (..)) where

import Data.Bifunctor
import Data.Functor.Classes

newtype Constant a b = Constant { getConstant :: a }
  deriving (Eq, Ord, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Constant a b) where
  showsPrec precedence (Constant x) = showsUnaryWith showsPrec "Constant" precedence x

instance Read a => Read (Constant a b) where
  readsPrec = readsData (readsUnaryWith readsPrec "Constant" Constant)

instance Monoid a => Applicative (Constant a) where
  pure _ = mempty
  Constant a <*> Constant b = Constant (a <> b)

instance Bifunctor Constant where
  bimap f _ = Constant . f . getConstant
