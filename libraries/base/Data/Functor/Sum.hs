-- | A choice between two functors.
module Data.Functor.Sum (Sum (..)) where

import Control.Applicative ((<|>))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import GHC.Read (Read (..))

data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

toEither :: Sum f g a -> Either (f a) (g a)
toEither (InL a) = Left a
toEither (InR b) = Right b

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL a) = InL (contramap f a)
  contramap f (InR b) = InR (contramap f b)

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same a b = liftEq2 (liftEq same) (liftEq same) (toEither a) (toEither b)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order a b = liftCompare2 (liftCompare order) (liftCompare order) (toEither a) (toEither b)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one several precedence (InL a) = showsUnaryWith (liftShowsPrec one several) "InL" precedence a
  liftShowsPrec one several precedence (InR b) = showsUnaryWith (liftShowsPrec one several) "InR" precedence b

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one several = readData $
    readUnaryWith (liftReadPrec one several) "InL" InL <|> readUnaryWith (liftReadPrec one several) "InR" InR

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readPrec = readPrec1
