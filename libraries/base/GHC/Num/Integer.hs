{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | Unbounded integers. An operation on numbers that fit an 'Int' is inline; the rest is in the runtime.
--
-- Every division raises @DivideByZero@ for a zero divisor.
module GHC.Num.Integer
  ( Integer (..)
    -- * Conversions
  , integerFromInt, integerFromInt#, integerFromWord, integerFromWord#, integerFromDigits
  , integerToInt, integerToInt#, integerToWord, integerToWord#
  , integerToDouble#, integerToFloat#, integerEncodeDouble#, integerShowsDecimal
    -- * Comparisons
  , integerEq, integerNe, integerLt, integerLe, integerGt, integerGe, integerCompare
  , integerIsZero, integerIsNegative
    -- * Arithmetic
  , integerAdd, integerSub, integerMul, integerNegate, integerAbs, integerSignum
  , integerQuot, integerRem, integerDiv, integerMod
  , integerQuotRem#, integerDivMod#, integerQuotRem, integerDivMod
  , integerGcd, integerLcm, integerLog2, integerLog2#
    -- * Bits, as in two's complement
  , integerAnd, integerOr, integerXor, integerComplement
  , integerShiftL, integerShiftL#, integerShiftR, integerShiftR#
  , integerBit, integerBit#, integerTestBit, integerTestBit#, integerPopCount#
  ) where

import GHC.Classes
import GHC.Err
import GHC.Prim
import GHC.Types

{- HLINT ignore "Use otherwise" -}

-- | 'IB' holds only what does not fit 'IS'.
data Integer = IS Int# | IB ByteArray#

instance Eq Integer where
  (==) = integerEq
  (/=) = integerNe

instance Ord Integer where
  eagerlyOrdered = seq
  compare = integerCompare
  (<) = integerLt
  (<=) = integerLe
  (>) = integerGt
  (>=) = integerGe

-- Note [Numbers in the runtime]
--
-- The runtime takes and returns byte arrays of words. The first word is the count of limbs, negated for
-- a negative number, and the limbs follow. A result that fits an 'Int' is a zero and then that 'Int'.

type Token = State# RealWorld

foreign import prim "hsc_integer_from_int" fromInt# :: Int# -> ByteArray#
foreign import prim "hsc_integer_from_word" fromWord# :: Word# -> ByteArray#
foreign import prim "hsc_integer_compare" compare# :: ByteArray# -> ByteArray# -> Int#
foreign import prim "hsc_integer_add" add# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "hsc_integer_subtract" subtract# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "hsc_integer_and" bitAnd# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "hsc_integer_or" bitOr# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "hsc_integer_xor" bitXor# :: ByteArray# -> ByteArray# -> ByteArray#
foreign import prim "hsc_integer_shift_right" shiftRight# :: ByteArray# -> Word# -> ByteArray#
foreign import prim "hsc_integer_test_bit" testBit# :: ByteArray# -> Word# -> Int#
foreign import prim "hsc_integer_pop_count" popCount# :: ByteArray# -> Int#
foreign import prim "hsc_integer_encode_double" encodeDouble# :: ByteArray# -> Int# -> Double#

-- These can take long, so a token keeps them behind 'withCost'.
foreign import prim "hsc_integer_multiply"
  multiply# :: ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_gcd"
  gcd# :: ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_quotient"
  quotient# :: Int# -> ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_remainder"
  remainder# :: Int# -> ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_room_for_remainder"
  roomForRemainder# :: ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_divide"
  divide# :: Int# -> ByteArray# -> ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_shift_left"
  shiftLeft# :: ByteArray# -> Word# -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_integer_decimal"
  decimal# :: ByteArray# -> Token -> (# Token, ByteArray# #)

-- | The token for an operation on arrays of these sizes in bytes, whose time grows as their product.
-- Nothing can interrupt the operation, so a long one must not be speculative.
withCost :: Int# -> Int# -> Token
withCost m n
  | isTrue# (m *# n ># 0x800000#) = leaveSpeculation# (newToken# ())
  | True = newToken# ()
{-# INLINE withCost #-}

costOf :: ByteArray# -> ByteArray# -> Token
costOf a b = withCost (sizeofByteArray# a) (sizeofByteArray# b)
{-# INLINE costOf #-}

pack :: Integer -> ByteArray#
pack (IS n) = fromInt# n
pack (IB a) = a
{-# INLINE pack #-}

unpack :: ByteArray# -> Integer
unpack a = case indexIntArray# a 0# of
  0# -> IS (indexIntArray# a 1#)
  _ -> IB a
{-# INLINE unpack #-}

quick :: (ByteArray# -> ByteArray# -> ByteArray#) -> Integer -> Integer -> Integer
quick operation !a !b = unpack (operation (pack a) (pack b))
{-# INLINE quick #-}

costly :: (ByteArray# -> ByteArray# -> Token -> (# Token, ByteArray# #)) -> Integer -> Integer -> Integer
costly operation !a !b = case pack a of
  x -> case pack b of
    y -> case operation x y (costOf x y) of (# _, result #) -> unpack result
{-# INLINE costly #-}

-- Conversions

integerFromInt :: Int -> Integer
integerFromInt (I# n) = IS n

integerFromInt# :: Int# -> Integer
integerFromInt# n = IS n

integerFromWord :: Word -> Integer
integerFromWord (W# w) = integerFromWord# w

integerFromWord# :: Word# -> Integer
integerFromWord# w
  | isTrue# (word2Int# w >=# 0#) = IS (word2Int# w)
  | True = IB (fromWord# w)
{-# INLINE integerFromWord# #-}

-- | From decimal digits, perhaps after a minus sign.
integerFromDigits :: [Char] -> Integer
integerFromDigits ('-' : digits) = integerNegate (integerFromDigits digits)
integerFromDigits digits = chunks (IS 0#) 0# 1# digits
  where
    chunks :: Integer -> Int# -> Int# -> [Char] -> Integer
    chunks !done chunk scale (C# c : rest)
      | isTrue# (scale <# 1000000000000000000#) =
          chunks done (chunk *# 10# +# ord# c -# 48#) (scale *# 10#) rest
    chunks done chunk scale rest = case addLarge (multiplyLarge done (IS scale)) (IS chunk) of
      total -> case rest of
        [] -> total
        _ -> chunks total 0# 1# rest
{-# NOINLINE integerFromDigits #-}

integerToInt :: Integer -> Int
integerToInt n = I# (integerToInt# n)
{-# INLINE integerToInt #-}

-- | The low 64 bits.
integerToInt# :: Integer -> Int#
integerToInt# (IS n) = n
integerToInt# (IB a)
  | isNegative a = negateInt# (indexIntArray# a 1#)
  | True = indexIntArray# a 1#
{-# INLINE integerToInt# #-}

integerToWord :: Integer -> Word
integerToWord n = W# (integerToWord# n)
{-# INLINE integerToWord #-}

integerToWord# :: Integer -> Word#
integerToWord# n = int2Word# (integerToInt# n)
{-# INLINE integerToWord# #-}

-- | As in GHC 9.0, a number that does not fit an 'Int' is rounded towards zero.
integerToDouble# :: Integer -> Double#
integerToDouble# (IS n) = int2Double# n
integerToDouble# (IB a) = encodeDouble# a 0#
{-# INLINE integerToDouble# #-}

integerToFloat# :: Integer -> Float#
integerToFloat# n = double2Float# (integerToDouble# n)
{-# INLINE integerToFloat# #-}

-- | The number times a power of two.
integerEncodeDouble# :: Integer -> Int# -> Double#
integerEncodeDouble# n power = encodeDouble# (pack n) power

-- | Decimal digits, after a minus sign if the number is negative.
integerShowsDecimal :: Integer -> [Char] -> [Char]
integerShowsDecimal n rest = case pack n of
  a -> case decimal# a (costOf a a) of (# _, digits #) -> from digits 0#
  where
    from :: ByteArray# -> Int# -> [Char]
    from digits i
      | isTrue# (i ==# sizeofByteArray# digits) = rest
      | True = case word2Int# (indexWord8Array# digits i) of c -> C# (chr# c) : from digits (i +# 1#)
{-# NOINLINE integerShowsDecimal #-}

-- Comparisons

isNegative :: ByteArray# -> Bool
isNegative a = isTrue# (indexIntArray# a 0# <# 0#)
{-# INLINE isNegative #-}

-- | Negative, zero or positive. At least one operand is large.
compareLarge :: Integer -> Integer -> Int#
compareLarge (IB a) (IB b) = compare# a b
compareLarge (IB a) (IS _) = indexIntArray# a 0#
compareLarge (IS _) b = negateInt# (indexIntArray# (pack b) 0#)
{-# NOINLINE compareLarge #-}

comparison :: (Int# -> Int# -> Int#) -> Integer -> Integer -> Bool
comparison holds (IS a) (IS b) = isTrue# (holds a b)
comparison holds a b = isTrue# (holds (compareLarge a b) 0#)
{-# INLINE comparison #-}

integerEq, integerNe, integerLt, integerLe, integerGt, integerGe :: Integer -> Integer -> Bool
integerEq (IS a) (IS b) = isTrue# (a ==# b)
integerEq (IB a) (IB b) = isTrue# (compare# a b ==# 0#)
integerEq _ _ = False
integerNe a b = not (integerEq a b)
integerLt a b = comparison (<#) a b
integerLe a b = comparison (<=#) a b
integerGt a b = comparison (>#) a b
integerGe a b = comparison (>=#) a b
{-# INLINE integerEq #-}
{-# INLINE integerNe #-}
{-# INLINE integerLt #-}
{-# INLINE integerLe #-}
{-# INLINE integerGt #-}
{-# INLINE integerGe #-}

integerCompare :: Integer -> Integer -> Ordering
integerCompare (IS a) (IS b) = compare (I# a) (I# b)
integerCompare a b = compare (I# (compareLarge a b)) (I# 0#)
{-# INLINE integerCompare #-}

integerIsZero, integerIsNegative :: Integer -> Bool
integerIsZero (IS n) = isTrue# (n ==# 0#)
integerIsZero (IB _) = False
integerIsNegative (IS n) = isTrue# (n <# 0#)
integerIsNegative (IB a) = isNegative a

-- Arithmetic

integerAdd, integerSub, integerMul :: Integer -> Integer -> Integer
integerAdd (IS a) (IS b) | (# result, 0# #) <- addIntC# a b = IS result
integerAdd a b = addLarge a b
integerSub (IS a) (IS b) | (# result, 0# #) <- subIntC# a b = IS result
integerSub a b = subtractLarge a b
integerMul (IS a) (IS b) | (# result, 0# #) <- mulIntC# a b = IS result
integerMul a b = multiplyLarge a b
{-# INLINE integerAdd #-}
{-# INLINE integerSub #-}
{-# INLINE integerMul #-}

addLarge, subtractLarge, multiplyLarge :: Integer -> Integer -> Integer
addLarge !a (IS 0#) = a
addLarge (IS 0#) b = b
addLarge a b = quick add# a b
subtractLarge a b = quick subtract# a b
multiplyLarge !a (IS 1#) = a
multiplyLarge (IS 1#) b = b
multiplyLarge a b = costly multiply# a b
{-# NOINLINE addLarge #-}
{-# NOINLINE subtractLarge #-}
{-# NOINLINE multiplyLarge #-}

integerNegate, integerAbs, integerSignum :: Integer -> Integer
integerNegate n = integerSub (IS 0#) n
integerAbs n = if integerIsNegative n then integerNegate n else n
integerSignum (IS n) = IS ((n ># 0#) -# (n <# 0#))
integerSignum (IB a) = if isNegative a then IS (negateInt# 1#) else IS 1#
{-# INLINE integerNegate #-}

-- The inline divisions take a positive divisor, which can neither fail nor overflow.
integerQuot, integerRem, integerDiv, integerMod :: Integer -> Integer -> Integer
integerQuot (IS a) (IS b) | isTrue# (b ># 0#) = IS (quotInt# a b)
integerQuot a b = quotientLarge 0# a b
integerRem (IS a) (IS b) | isTrue# (b ># 0#) = IS (remInt# a b)
integerRem a b = remainderLarge 0# a b
integerDiv (IS a) (IS b) | isTrue# (b ># 0#) = IS (quotInt# a b +# signMask (remInt# a b))
integerDiv a b = quotientLarge 1# a b
integerMod (IS a) (IS b) | isTrue# (b ># 0#) = IS (raiseBy b (remInt# a b))
integerMod a b = remainderLarge 1# a b
{-# INLINE integerQuot #-}
{-# INLINE integerRem #-}
{-# INLINE integerDiv #-}
{-# INLINE integerMod #-}

integerQuotRem#, integerDivMod# :: Integer -> Integer -> (# Integer, Integer #)
integerQuotRem# (IS a) (IS b) | isTrue# (b ># 0#) = both (quotInt# a b) (remInt# a b)
integerQuotRem# a b = divideLarge 0# a b
integerDivMod# (IS a) (IS b) | isTrue# (b ># 0#) = case remInt# a b of
  r -> both (quotInt# a b +# signMask r) (raiseBy b r)
integerDivMod# a b = divideLarge 1# a b
{-# INLINE integerQuotRem# #-}
{-# INLINE integerDivMod# #-}

integerQuotRem, integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerQuotRem a b = case integerQuotRem# a b of (# q, r #) -> (q, r)
integerDivMod a b = case integerDivMod# a b of (# q, r #) -> (q, r)
{-# INLINE integerQuotRem #-}
{-# INLINE integerDivMod #-}

both :: Int# -> Int# -> (# Integer, Integer #)
both q r = (# IS q, IS r #)

-- | All ones for a negative number, and otherwise zero.
signMask :: Int# -> Int#
signMask n = uncheckedIShiftRA# n 63#

-- | Adds the divisor to a negative remainder.
raiseBy :: Int# -> Int# -> Int#
raiseBy divisor r = r +# andI# divisor (signMask r)

-- In these the first operand is 1 to round down, and 0 to round towards zero.
quotientLarge, remainderLarge :: Int# -> Integer -> Integer -> Integer
quotientLarge _ !_ (IS 0#) = divZeroError
quotientLarge _ a (IS 1#) = a
quotientLarge down a b = costly (quotient# down) a b
remainderLarge _ !_ (IS 0#) = divZeroError
remainderLarge down a b = costly (remainder# down) a b
{-# NOINLINE quotientLarge #-}
{-# NOINLINE remainderLarge #-}

divideLarge :: Int# -> Integer -> Integer -> (# Integer, Integer #)
divideLarge _ !_ (IS 0#) = divZeroError
divideLarge down a b = case pack a of
  x -> case pack b of
    y -> case roomForRemainder# y (costOf x y) of
      (# s1, room #) -> case divide# down x y room s1 of
        (# s2, quotient #) -> case filled# room s2 of
          (# _, remainder #) -> case unpack quotient of
            !q -> case unpack remainder of !r -> (# q, r #)
{-# NOINLINE divideLarge #-}

-- | The same array, which pure code can read only after the effects that filled it.
foreign import prim "retype#" filled# :: ByteArray# -> Token -> (# Token, ByteArray# #)

foreign import prim "hsc_gcd_words" gcdWords# :: Word# -> Word# -> Word#

integerGcd, integerLcm :: Integer -> Integer -> Integer
integerGcd (IS a) (IS b) = integerFromWord# (gcdWords# (magnitude a) (magnitude b))
integerGcd a b = costly gcd# a b
integerLcm !a !b
  | integerIsZero a || integerIsZero b = IS 0#
  | True = integerAbs (integerMul (integerQuot a (integerGcd a b)) b)
{-# NOINLINE integerGcd #-}

magnitude :: Int# -> Word#
magnitude n = int2Word# (xorI# n (signMask n) -# signMask n)

integerLog2 :: Integer -> Word
integerLog2 n = W# (integerLog2# n)

-- | Rounded down, and zero for a number that is not positive.
integerLog2# :: Integer -> Word#
integerLog2# (IS n)
  | isTrue# (n ># 0#) = int2Word# (63# -# leadingZeros n)
integerLog2# (IB a)
  | limbs <- indexIntArray# a 0#
  , isTrue# (limbs ># 0#) = int2Word# (64# *# limbs -# 1# -# leadingZeros (indexIntArray# a limbs))
integerLog2# _ = 0##

leadingZeros :: Int# -> Int#
leadingZeros n = word2Int# (clz# (int2Word# n))

-- Bits

integerAnd, integerOr, integerXor :: Integer -> Integer -> Integer
integerAnd (IS a) (IS b) = IS (andI# a b)
integerAnd a b = quick bitAnd# a b
integerOr (IS a) (IS b) = IS (orI# a b)
integerOr a b = quick bitOr# a b
integerXor (IS a) (IS b) = IS (xorI# a b)
integerXor a b = quick bitXor# a b

integerComplement :: Integer -> Integer
integerComplement (IS n) = IS (notI# n)
integerComplement n = subtractLarge (IS (negateInt# 1#)) n

integerShiftL, integerShiftR :: Integer -> Word -> Integer
integerShiftL n (W# count) = integerShiftL# n count
integerShiftR n (W# count) = integerShiftR# n count

integerShiftL# :: Integer -> Word# -> Integer
integerShiftL# (IS 0#) _ = IS 0#
integerShiftL# (IS n) count
  | isTrue# (ltWord# count 63##)
  , shifted <- uncheckedIShiftL# n (word2Int# count)
  , isTrue# (uncheckedIShiftRA# shifted (word2Int# count) ==# n) = IS shifted
integerShiftL# n count =
  case shiftLeft# (pack n) count (withCost 1# (word2Int# count)) of (# _, result #) -> unpack result

integerShiftR# :: Integer -> Word# -> Integer
integerShiftR# (IS n) count
  | isTrue# (ltWord# count 63##) = IS (uncheckedIShiftRA# n (word2Int# count))
  | True = IS (signMask n)
integerShiftR# (IB a) count = unpack (shiftRight# a count)

integerBit :: Word -> Integer
integerBit (W# index) = integerBit# index

integerBit# :: Word# -> Integer
integerBit# index = integerShiftL# (IS 1#) index

integerTestBit :: Integer -> Word -> Bool
integerTestBit n (W# index) = isTrue# (integerTestBit# n index)

integerTestBit# :: Integer -> Word# -> Int#
integerTestBit# (IB a) index = testBit# a index
integerTestBit# n index = andI# (integerToInt# (integerShiftR# n index)) 1#

-- | The number of ones in the magnitude, with the sign of the number.
integerPopCount# :: Integer -> Int#
integerPopCount# n = popCount# (pack n)
