{-# LANGUAGE MagicHash, NoImplicitPrelude #-}
{- HLINT ignore "Use -" -}

-- | The class 'Num', and its instances for whole numbers.
module GHC.Num (Num (..), Integer, subtract) where

import GHC.Base
import GHC.Num.Integer

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = fromInteger (IS 0#) - x

  -- | For a type that keeps only the low 64 bits or fewer of what 'fromInteger' is given.
  -- See Note [Quick paths] in "GHC.Real".
  fromLowBits :: Maybe (Word -> a)
  fromLowBits = Nothing

  -- | For a type that converts a 'Word' better than through 'Integer'.
  wordConversion :: Maybe (Word -> a)
  wordConversion = Nothing

  -- | 'seq', for a type whose arithmetic is strict: 'sum' and its like then keep their running result evaluated.
  eagerly :: a -> b -> b
  eagerly _ rest = rest
  {-# MINIMAL (+), (*), abs, signum, fromInteger, (negate | (-)) #-}

subtract :: Num a => a -> a -> a
subtract x y = y - x

instance Num Int where
  I# x + I# y = I# (x +# y)
  I# x - I# y = I# (x -# y)
  I# x * I# y = I# (x *# y)
  negate (I# x) = I# (negateInt# x)
  abs (I# x) = case uncheckedIShiftRA# x 63# of sign -> I# (xorI# x sign -# sign)
  signum (I# x) = I# ((x ># 0#) -# (x <# 0#))
  fromInteger = integerToInt
  eagerly = seq
  fromLowBits = Just (\(W# w) -> I# (word2Int# w))

instance Num Word where
  W# x + W# y = W# (plusWord# x y)
  W# x - W# y = W# (minusWord# x y)
  W# x * W# y = W# (timesWord# x y)
  negate (W# x) = W# (minusWord# 0## x)
  abs x = x
  signum (W# x) = W# (int2Word# (neWord# x 0##))
  fromInteger = integerToWord
  eagerly = seq
  fromLowBits = Just id

instance Num Integer where
  (+) = integerAdd
  (-) = integerSub
  (*) = integerMul
  negate = integerNegate
  abs = integerAbs
  signum = integerSignum
  fromInteger x = x
  eagerly = seq
