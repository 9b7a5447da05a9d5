{-# LANGUAGE GADTs #-}

-- | Evidence that two types are the same.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), type (~~), type (==), sym, trans, castWith, gcastWith, apply, inner, outer
  , TestEquality (..)
  ) where

import Control.Category (Category)
import qualified Control.Category as Category
import Data.Kind (Type)

infix 4 :~:, :~~:, ~~, ==

data a :~: b where
  Refl :: a :~: a

instance Eq (a :~: b) where
  Refl == Refl = True

instance Ord (a :~: b) where
  compare Refl Refl = EQ

deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)

instance a ~ b => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance a ~ b => Enum (a :~: b) where
  toEnum = onlyValue Refl
  fromEnum Refl = 0

instance Category (:~:) where
  id = Refl
  Refl . Refl = Refl

type a ~~ b = a ~ b

-- | Evidence for types whose kinds need not be known to agree.
type (:~~:) :: j -> k -> Type
data a :~~: b where
  HRefl :: a :~~: a

instance Eq (a :~~: b) where
  HRefl == HRefl = True

instance Ord (a :~~: b) where
  compare HRefl HRefl = EQ

deriving instance Show (a :~~: b)
deriving instance a ~~ b => Read (a :~~: b)

instance a ~~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~~ b => Enum (a :~~: b) where
  toEnum = onlyValue HRefl
  fromEnum HRefl = 0

instance Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

onlyValue :: a -> Int -> a
onlyValue x n = if n == 0 then x else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

-- | A type family in GHC. The type checker refuses every use of it, and says why.
data a == b

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl
