{-# LANGUAGE NoImplicitPrelude #-}

-- | Characters from their codes.
module GHC.Char (chr) where

import GHC.Base
import GHC.Num ()
import GHC.Show

chr :: Int -> Char
chr code
  | code >= 0 && code <= 0x10FFFF = unsafeChr code
  | otherwise = badCode code

badCode :: Int -> a
badCode code = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")
{-# NOINLINE badCode #-}
