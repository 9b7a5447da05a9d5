{-# LANGUAGE MagicHash #-}

-- | Conversion that the type checker does not check.
module Unsafe.Coerce (unsafeCoerce, unsafeCoerce#) where

import GHC.Base
