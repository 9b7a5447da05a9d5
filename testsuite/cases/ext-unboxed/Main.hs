{-# LANGUAGE MagicHash, UnboxedTuples #-}
-- Unboxed values, unboxed tuples and the common primitives.
module Main (main) where

import GHC.Exts
import GHC.IO (IO (..))

data Particle = Particle Int# Double# Char# String

sumTo :: Int# -> Int# -> Int#
sumTo 0# acc = acc
sumTo n acc = sumTo (n -# 1#) (acc +# n)

divide :: Int# -> Int# -> (# Int#, Int#, String #)
divide a b = (# quotInt# a b, remInt# a b, "lazy" #)

main :: IO ()
main = do
  print (I# (sumTo 100# 0#), D# (sqrtDouble# 2.0## *## int2Double# -3#), F# (plusFloat# 1.5# 1.0#), W# (and# 12## 10##))
  print (case divide 17# 5# of (# q, r, s #) -> (I# q, I# r, s), isTrue# (3# ># 2#), C# (chr# (ord# 'a'# +# 1#)))
  print [(I# i, D# d, C# c, s) | Particle i d c s <- [Particle 1# 2.0## 'c'# "s"]]
  let n = 6# *# 7#
  print (I# n, C# (indexCharOffAddr# "abc"# 1#))
  stored <- IO $ \s0 -> case newByteArray# 16# s0 of
    (# s1, bytes #) -> case readIntArray# bytes 1# (writeIntArray# bytes 1# n s1) of
      (# s2, value #) -> (# s2, I# value #)
  print stored
