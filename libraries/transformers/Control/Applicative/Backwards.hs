-- | An applicative functor whose effects happen in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant)

newtype Backwards f a = Backwards { forwards :: f a }
  deriving (Functor, Contravariant, Traversable, Alternative)

instance Foldable f => Foldable (Backwards f) where
  foldMap f = foldMap f . forwards
  foldr f end = foldr f end . forwards
  foldl f start = foldl f start . forwards
  foldr1 f = foldr1 f . forwards
  foldl1 f = foldl1 f . forwards
  null = null . forwards
  length = length . forwards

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

instance (Read1 f, Read a) => Read (Backwards f a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "Backwards" Backwards)

instance Show1 f => Show1 (Backwards f) where
  liftShowsPrec one several precedence (Backwards m) =
    showsUnaryWith (liftShowsPrec one several) "Backwards" precedence m

instance Read1 f => Read1 (Backwards f) where
  liftReadPrec one several = readData (readUnaryWith (liftReadPrec one several) "Backwards" Backwards)
