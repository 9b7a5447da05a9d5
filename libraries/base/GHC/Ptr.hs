{-# LANGUAGE MagicHash #-}

-- | Addresses of data and of code.
module GHC.Ptr
  ( Ptr (..), nullPtr, castPtr, plusPtr, minusPtr, alignPtr
  , FunPtr (..), nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  ) where

import GHC.Base
import GHC.Show (intToDigit)

data Ptr a = Ptr Addr#

data FunPtr a = FunPtr Addr#

address :: Ptr a -> Word
address (Ptr a) = W# (int2Word# (addr2Int# a))

instance Eq (Ptr a) where
  a == b = address a == address b

instance Ord (Ptr a) where
  compare a b = compare (address a) (address b)

instance Show (Ptr a) where
  showsPrec _ pointer = showString "0x" . showString [digit place | place <- [15, 14 .. 0 :: Int]]
    where
      digit place = intToDigit (fromIntegral (address pointer `quot` 16 ^ place `rem` 16))

instance Eq (FunPtr a) where
  a == b = castFunPtrToPtr a == castFunPtrToPtr b

instance Ord (FunPtr a) where
  compare a b = compare (castFunPtrToPtr a) (castFunPtrToPtr b)

instance Show (FunPtr a) where
  showsPrec precedence = showsPrec precedence . castFunPtrToPtr

nullPtr :: Ptr a
nullPtr = Ptr (int2Addr# 0#)

castPtr :: Ptr a -> Ptr b
castPtr (Ptr a) = Ptr a

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr a) (I# bytes) = Ptr (plusAddr# a bytes)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr a) (Ptr b) = I# (minusAddr# a b)

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer alignment = pointer `plusPtr` (minusPtr nullPtr pointer `mod` alignment)

nullFunPtr :: FunPtr a
nullFunPtr = castPtrToFunPtr nullPtr

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr a) = FunPtr a

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr a) = Ptr a

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr (Ptr a) = FunPtr a
