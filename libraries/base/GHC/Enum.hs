{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, StandaloneDeriving #-}

-- | The classes 'Enum' and 'Bounded', and their instances for the built-in types.
module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen
  , toEnumError, fromEnumError, succError, predError
  ) where

import GHC.Base
import GHC.Char
import GHC.Num
import GHC.Num.Integer
import GHC.Show

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = map toEnum (enumFromTo (fromEnum x) (fromEnum (maxBound `asTypeOf` x)))

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = map toEnum (enumFromThenTo first second (fromEnum limit))
  where
    first = fromEnum x
    second = fromEnum y
    limit = (if second >= first then maxBound else minBound) `asTypeOf` x

-- * Errors, which take the name of the type first

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag bounds =
  enumError "toEnum" name ("tag (" ++ show tag ++ ") is outside of bounds " ++ show bounds)

fromEnumError :: Show a => String -> a -> b
fromEnumError name x =
  enumError "fromEnum" name ("value (" ++ show x ++ ") is outside of Int's bounds " ++ show (minInt, maxInt))

succError, predError :: String -> a
succError name = enumError "succ" name "tried to take `succ' of maxBound"
predError name = enumError "pred" name "tried to take `pred' of minBound"

enumError :: String -> String -> String -> a
enumError method name reason = errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ reason)
{-# NOINLINE enumError #-}

badArgument :: String -> a
badArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")
{-# NOINLINE badArgument #-}

-- * Numbers

instance Bounded Int where
  minBound = minInt
  maxBound = maxInt

instance Enum Int where
  succ x
    | x == maxInt = errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = x + 1
  pred x
    | x == minInt = errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = x - 1
  toEnum x = x
  fromEnum x = x
  enumFrom x = intsFromTo x maxInt
  enumFromThen x y = intsFromThenTo x y (if y >= x then maxInt else minInt)
  enumFromTo x z = intsFromTo x z
  enumFromThenTo x y z = intsFromThenTo x y z

intsFromTo :: Int -> Int -> [Int]
intsFromTo first limit = build (\cons nil ->
  let go !i = cons i (if i == limit then nil else go (i + 1))
  in if first > limit then nil else go first)

-- | Goes by the distance left to the limit. That and the stride fit an unsigned word, so nothing overflows.
intsFromThenTo :: Int -> Int -> Int -> [Int]
intsFromThenTo first second limit = build (\cons nil ->
  let !rising = second >= first
      !step = second - first
      !stride = toWord (if rising then step else negate step)
      go !i !left = cons i (if left < stride then nil else go (i + step) (left - stride))
  in if (if rising then first > limit else first < limit)
       then nil
       else go first (toWord (if rising then limit - first else first - limit)))

toWord :: Int -> Word
toWord (I# i) = W# (int2Word# i)

fromWord :: Word -> Int
fromWord (W# w) = I# (word2Int# w)

instance Bounded Word where
  minBound = W# 0##
  maxBound = W# (not# 0##)

instance Enum Word where
  succ x = if x == maxBound then succError "Word" else x + 1
  pred x = if x == minBound then predError "Word" else x - 1
  toEnum i = if i >= 0 then toWord i else toEnumError "Word" i (minBound, maxBound :: Word)
  fromEnum x = if fromWord x >= 0 then fromWord x else fromEnumError "Word" x
  enumFrom x = enumFromTo x maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo x z = map unbiased (intsFromTo (biased x) (biased z))
  enumFromThenTo x y z = map unbiased (intsFromThenTo (biased x) (biased y) (biased z))

-- | Maps the words onto the integers, in order.
biased :: Word -> Int
biased w = fromWord w + minInt

unbiased :: Int -> Word
unbiased i = toWord (i - minInt)

instance Enum Integer where
  succ x = x + 1
  pred x = x - 1
  toEnum (I# i) = IS i
  fromEnum = integerToInt
  enumFrom x = integersUntil (const False) x 1
  enumFromThen x y = integersUntil (const False) x (y - x)
  enumFromTo x z = integersUntil (> z) x 1
  enumFromThenTo x y z = let !rising = y >= x in integersUntil (\i -> if rising then i > z else i < z) x (y - x)

integersUntil :: (Integer -> Bool) -> Integer -> Integer -> [Integer]
integersUntil beyond first step = build (\cons nil ->
  let go !i = if beyond i then nil else cons i (go (i + step))
  in go first)

-- * Other types

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom x = enumFromTo x maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo x z = map unsafeChr (intsFromTo (ord x) (ord z))
  enumFromThenTo x y z = map unsafeChr (intsFromThenTo (ord x) (ord y) (ord z))

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum i = if i == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Bool where
  succ False = True
  succ True = badArgument "Bool.succ"
  pred False = badArgument "Bool.pred"
  pred True = False
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Ordering where
  succ o = if o == GT then badArgument "Ordering.succ" else toEnum (fromEnum o + 1)
  pred o = if o == LT then badArgument "Ordering.pred" else toEnum (fromEnum o - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum = tagOf
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

deriving instance Bounded ()
deriving instance Bounded Bool
deriving instance Bounded Ordering

deriving instance (Bounded a, Bounded b) => Bounded (a, b)
deriving instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g)
  => Bounded (a, b, c, d, e, f, g)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h)
  => Bounded (a, b, c, d, e, f, g, h)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i)
  => Bounded (a, b, c, d, e, f, g, h, i)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j)
  => Bounded (a, b, c, d, e, f, g, h, i, j)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j, Bounded k)
  => Bounded (a, b, c, d, e, f, g, h, i, j, k)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j, Bounded k, Bounded l)
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j, Bounded k, Bounded l, Bounded m)
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n)
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
  Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o)
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
