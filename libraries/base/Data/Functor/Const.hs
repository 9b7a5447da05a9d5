-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Bits (Bits, FiniteBits)
import Data.Functor.Classes.Applied
import GHC.Ix (Ix)
import GHC.Read (Read (..))

newtype Const a b = Const { getConst :: a }
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid)
  deriving (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)
  deriving (Functor, Foldable, Traversable)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showsUnaryWith showsPrec "Const" precedence x

instance Read a => Read (Const a b) where
  readPrec = readData (readUnaryWith readPrec "Const" Const)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const a <*> Const b = Const (a <> b)

deriving instance Bits a => Bits (Const a b)
deriving instance FiniteBits a => FiniteBits (Const a b)
