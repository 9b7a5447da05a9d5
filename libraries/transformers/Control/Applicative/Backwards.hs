-- | An applicative functor whose effects happen in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Functor.Classes

newtype Backwards f a = Backwards { forwards :: f a }
  deriving (Functor, Foldable, Traversable, Alternative)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  Backwards f <*> Backwards x = Backwards (x <**> f)

instance Eq1 f => Eq1 (Backwards f) where
  liftEq same (Backwards a) (Backwards b) = liftEq same a b

instance Ord1 f => Ord1 (Backwards f) where
  liftCompare order (Backwards a) (Backwards b) = liftCompare order a b

instance (Eq1 f, Eq a) => Eq (Backwards f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Backwards f a) where
  compare = compare1

instance (Show1 f, Show a) => Show (Backwards f a) where
  showsPrec precedence (Backwards x) = showsUnaryWith showsPrec1 "Backwards" precedence x
