-- | A container that is folded and traversed from its other end.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad (MonadPlus)
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant)
import Data.Monoid (Dual (..))

newtype Reverse f a = Reverse { getReverse :: f a }
  deriving (Functor, Contravariant, Applicative, Alternative, Monad, MonadPlus, MonadFail)

instance Foldable f => Foldable (Reverse f) where
  foldMap f = getDual . foldMap (Dual . f) . getReverse
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse
  null = null . getReverse
  length = length . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse

instance Eq1 f => Eq1 (Reverse f) where
  liftEq same (Reverse a) (Reverse b) = liftEq same a b

instance Ord1 f => Ord1 (Reverse f) where
  liftCompare order (Reverse a) (Reverse b) = liftCompare order a b

instance (Eq1 f, Eq a) => Eq (Reverse f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Reverse f a) where
  compare = compare1

instance (Show1 f, Show a) => Show (Reverse f a) where
  showsPrec precedence (Reverse x) = showsUnaryWith showsPrec1 "Reverse" precedence x

instance (Read1 f, Read a) => Read (Reverse f a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "Reverse" Reverse)

instance Show1 f => Show1 (Reverse f) where
  liftShowsPrec one several precedence (Reverse m) =
    showsUnaryWith (liftShowsPrec one several) "Reverse" precedence m

instance Read1 f => Read1 (Reverse f) where
  liftReadPrec one several = readData (readUnaryWith (liftReadPrec one several) "Reverse" Reverse)
