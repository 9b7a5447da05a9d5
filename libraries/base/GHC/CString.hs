{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | String literals, which are stored as UTF-8 that ends in a zero byte, with NUL written @C0 80@.
module GHC.CString (unpackCString#, unpackAppendCString#, unpackFoldrCString#, cstringLength#) where

import GHC.Prim
import GHC.Types

unpackCString# :: Addr# -> [Char]
unpackCString# address = unpackAppendCString# address []
{-# NOINLINE unpackCString# #-}

unpackAppendCString# :: Addr# -> [Char] -> [Char]
unpackAppendCString# address rest = case byteAt address 0# of
  0# -> rest
  lead -> case decode address lead of
    (# c, next #) -> C# c : unpackAppendCString# next rest
{-# NOINLINE unpackAppendCString# #-}

unpackFoldrCString# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCString# address cons nil = case byteAt address 0# of
  0# -> nil
  lead -> case decode address lead of
    (# c, next #) -> cons (C# c) (unpackFoldrCString# next cons nil)

-- | The number of bytes before the zero.
cstringLength# :: Addr# -> Int#
cstringLength# address = go 0#
  where
    go n = case byteAt address n of
      0# -> n
      _ -> go (n +# 1#)

byteAt :: Addr# -> Int# -> Int#
byteAt address offset = ord# (indexCharOffAddr# address offset)
{-# INLINE byteAt #-}

-- | The character that starts with the given byte, and the address after it.
decode :: Addr# -> Int# -> (# Char#, Addr# #)
decode address lead = case lead <# 0x80# of
  0# -> decodeMultibyte address lead
  _ -> (# chr# lead, plusAddr# address 1# #)
{-# INLINE decode #-}

decodeMultibyte :: Addr# -> Int# -> (# Char#, Addr# #)
decodeMultibyte address lead = go 1# (andI# lead (uncheckedIShiftRL# 0x7F# width))
  where
    !width = 2# +# (lead >=# 0xE0#) +# (lead >=# 0xF0#)
    go i code = case i <# width of
      0# -> (# chr# code, plusAddr# address width #)
      _ -> go (i +# 1#) (orI# (uncheckedIShiftL# code 6#) (andI# (byteAt address i) 0x3F#))
