{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | The integers of fixed width, without their instances, so that low modules can mention them cheaply.
-- Each holds a full word, extended with its sign or with zeros.
module GHC.Sized
  ( Int8 (..), Int16 (..), Int32 (..), Int64 (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)
  , CInt (..)
  ) where

import GHC.Prim

data Int8 = I8# Int#
data Int16 = I16# Int#
data Int32 = I32# Int#
data Int64 = I64# Int#
data Word8 = W8# Word#
data Word16 = W16# Word#
data Word32 = W32# Word#
data Word64 = W64# Word#

newtype CInt = CInt Int32
