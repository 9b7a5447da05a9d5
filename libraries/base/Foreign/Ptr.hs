{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Addresses of data and of code.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits
import Foreign.Storable
import GHC.Foreign.Call (freeHaskellFunPtr)
import GHC.Ix
import GHC.Ptr

newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable, Bounded, Integral, Ix, Bits, FiniteBits)

newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable, Bounded, Integral, Ix, Bits, FiniteBits)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr pointer = IntPtr (minusPtr pointer nullPtr)

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr address) = plusPtr nullPtr address

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr = fromIntegral . ptrToIntPtr

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr = intPtrToPtr . fromIntegral
