-- | Order.
module Data.Ord (Ord (compare, (<), (<=), (>), (>=), max, min), Ordering (..), comparing, Down (..)) where

import Data.Bits (Bits, FiniteBits)
import Data.Functor.Classes.Applied
import GHC.Base (liftA2)
import GHC.Ix (Ix)
import GHC.Read (Read (..))

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)

-- | The reverse order.
newtype Down a = Down { getDown :: a }
  deriving (Eq, Num, Fractional, Floating, Real, RealFrac, RealFloat, Semigroup, Monoid)
  deriving (Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showsUnaryWith showsPrec "Down" precedence x

instance Read a => Read (Down a) where
  readPrec = readData (readUnaryWith readPrec "Down" Down)

instance Applicative Down where
  pure = Down
  liftA2 f (Down x) (Down y) = Down (f x y)

instance Monad Down where
  Down x >>= f = f x

deriving instance Bits a => Bits (Down a)
deriving instance FiniteBits a => FiniteBits (Down a)
deriving instance Ix a => Ix (Down a)
