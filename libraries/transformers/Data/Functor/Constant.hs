-- | The functor that holds one value, and none of its argument's type.
module Data.Functor.Constant (Constant (..)) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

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

instance Bifoldable Constant where
  bifoldMap f _ = f . getConstant

instance Bitraversable Constant where
  bitraverse f _ = fmap Constant . f . getConstant

instance Contravariant (Constant a) where
  contramap _ = Constant . getConstant

instance Eq2 Constant where
  liftEq2 same _ (Constant a) (Constant b) = same a b

instance Ord2 Constant where
  liftCompare2 order _ (Constant a) (Constant b) = order a b

instance Show2 Constant where
  liftShowsPrec2 one _ _ _ precedence = showsUnaryWith one "Constant" precedence . getConstant

instance Read2 Constant where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Constant" Constant)

instance Eq a => Eq1 (Constant a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Constant a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Constant a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Read a => Read1 (Constant a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList
