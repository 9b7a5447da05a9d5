{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | Hashes of 128 bits.
module GHC.Fingerprint.Type (Fingerprint (..)) where

import GHC.Base
import GHC.Show
import GHC.Sized

data Fingerprint = Fingerprint !Word64 !Word64

halves :: Fingerprint -> (Word, Word)
halves (Fingerprint (W64# high) (W64# low)) = (W# high, W# low)

instance Eq Fingerprint where
  Fingerprint (W64# a) (W64# b) == Fingerprint (W64# c) (W64# d) = isTrue# (eqWord# a c `andI#` eqWord# b d)

instance Ord Fingerprint where
  compare a b = compare (halves a) (halves b)

instance Show Fingerprint where
  showsPrec _ (Fingerprint (W64# high) (W64# low)) rest = digits 60# high (digits 60# low rest)
    where
      digits place bits after
        | isTrue# (place <# 0#) = after
        | otherwise =
            intToDigit (I# (word2Int# (uncheckedShiftRL# bits place `and#` 15##))) : digits (place -# 4#) bits after
