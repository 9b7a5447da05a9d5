-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.Bits (Bits, FiniteBits)
import Data.Functor.Classes.Applied
import GHC.Base (liftA2)
import GHC.Ix (Ix)
import GHC.Read (Read (..))

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid)
  deriving (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)
  deriving (Functor, Traversable)

instance Foldable Identity where
  foldr f end x = f (runIdentity x) end
  foldMap f = f . runIdentity
  sum = runIdentity
  product = runIdentity

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showsUnaryWith showsPrec "Identity" precedence x

instance Read a => Read (Identity a) where
  readPrec = readData (readUnaryWith readPrec "Identity" Identity)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x

deriving instance Bits a => Bits (Identity a)
deriving instance FiniteBits a => FiniteBits (Identity a)
