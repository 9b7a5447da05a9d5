-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Type.Equality (TestEquality (..), inner)
import GHC.Read (Read (..))

infixr 9 `Compose`

newtype Compose f g a = Compose { getCompose :: f (g a) }
  deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  liftA2 f (Compose a) (Compose b) = Compose (liftA2 (liftA2 f) a b)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose a <|> Compose b = Compose (a <|> b)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f = Compose . fmap (contramap f) . getCompose

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose a) (Compose b) = inner <$> testEquality a b

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose a) (Compose b) = liftEq (liftEq same) a b

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose a) (Compose b) = liftCompare (liftCompare order) a b

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one several precedence (Compose a) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "Compose" precedence a

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one several =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "Compose" Compose)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readPrec = readPrec1
