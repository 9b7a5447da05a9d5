-- | Monoids, and wrappers that choose one for a type.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Control.Monad.Fix
import GHC.Base (Alternative (..), MonadPlus, liftA2)
import GHC.Monoid

newtype Dual a = Dual { getDual :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Traversable)

instance Foldable Dual where
  foldr f end x = f (getDual x) end
  foldMap f = f . getDual
  sum = getDual
  product = getDual

instance Semigroup a => Semigroup (Dual a) where
  Dual a <> Dual b = Dual (b <> a)
  stimes n (Dual a) = Dual (stimes n a)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All { getAll :: Bool }
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All a <> All b = All (a && b)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool }
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any a <> Any b = Any (a || b)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum { getSum :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Traversable)

instance Foldable Sum where
  foldr f end x = f (getSum x) end
  foldMap f = f . getSum
  sum = getSum
  product = getSum

instance Num a => Semigroup (Sum a) where
  (<>) = (+)
  stimes n a = fromIntegral n * a

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

newtype Product a = Product { getProduct :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Traversable)

instance Foldable Product where
  foldr f end x = f (getProduct x) end
  foldMap f = f . getProduct
  sum = getProduct
  product = getProduct

instance Num a => Semigroup (Product a) where
  (<>) = (*)
  stimes n a = a ^ n

instance Num a => Monoid (Product a) where
  mempty = Product 1

newtype First a = First { getFirst :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Applicative, Monad, MonadFix, Foldable, Traversable)

instance Semigroup (First a) where
  First a <> First b = First (a <|> b)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last { getLast :: Maybe a }
  deriving (Eq, Ord, Show, Read, Functor, Applicative, Monad, MonadFix, Foldable, Traversable)

instance Semigroup (Last a) where
  Last a <> Last b = Last (b <|> a)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt { getAlt :: f a }
  deriving (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFix, Foldable, Traversable)

deriving instance Enum (f a) => Enum (Alt f a)
deriving instance Num (f a) => Num (Alt f a)
deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Show (f a) => Show (Alt f a)
deriving instance Read (f a) => Read (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  (<>) = (<|>)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = empty

newtype Ap f a = Ap { getAp :: f a }
  deriving (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, Foldable, Traversable)

deriving instance Enum (f a) => Enum (Ap f a)
deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Show (f a) => Show (Ap f a)
deriving instance Read (f a) => Read (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger

-- * The plain wrappers as monads

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= f = f x

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= f = f x

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= f = f x

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance MonadFix Product where
  mfix f = fix (f . getProduct)
