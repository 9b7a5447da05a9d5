{-# LANGUAGE GADTs, MagicHash #-}

-- | Conversion that the type checker does not check.
module Unsafe.Coerce
  ( unsafeCoerce, unsafeCoerce#, unsafeCoerceAddr, unsafeCoerceUnlifted, UnsafeEquality (..), unsafeEqualityProof
  ) where

import GHC.Base

foreign import prim "identity" unsafeCoerceUnlifted :: a -> b

unsafeCoerceAddr :: Addr# -> Addr#
unsafeCoerceAddr address = address

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce UnsafeRefl
