{-# LANGUAGE MagicHash, MultiParamTypeClasses, NoImplicitPrelude, UnboxedTuples #-}

-- | The boxed types that the compiler knows.
module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..)
  , Type, Constraint, Coercible, coerce, isTrue#
  ) where

import GHC.Prim

data Bool = False | True
data Ordering = LT | EQ | GT
data Char = C# Char#
data Int = I# Int#
data Word = W# Word#
data Float = F# Float#
data Double = D# Double#

newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))

-- | The kind of ordinary types.
data Type

-- | The kind of class constraints.
data Constraint

-- | Types with one representation. The type checker finds the instances.
class Coercible a b

coerce :: Coercible a b => a -> b
coerce x = unsafeCoerce# x
{-# INLINE coerce #-}

isTrue# :: Int# -> Bool
isTrue# 0# = False
isTrue# _ = True
{-# INLINE isTrue# #-}
