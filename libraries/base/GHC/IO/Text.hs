{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | How text crosses to and from the runtime. It goes in as an array of code points, and comes back as a
-- /reply/: a word of status, and then code points.
module GHC.IO.Text (Token, withText, replyStatus, replyText, prependReply, splitEntries) where

import GHC.Base
import GHC.List (break, drop, length)

type Token = State# RealWorld

withText :: String -> (MutableByteArray# RealWorld -> IO a) -> IO a
withText text use = IO $ \s -> case packText text s of (# s', array #) -> unIO (use array) s'
{-# INLINE withText #-}

packText :: String -> Token -> (# Token, MutableByteArray# RealWorld #)
packText text s = case seq# (length text) s of
  (# s1, I# count #) -> case newByteArray# (4# *# count) s1 of
    (# s2, array #) ->
      let fill :: Int# -> String -> Token -> (# Token, MutableByteArray# RealWorld #)
          fill _ [] t = (# t, array #)
          fill i (C# c : rest) t = fill (i +# 1#) rest (writeWideCharArray# array i c t)
       in fill 0# text s2
{-# NOINLINE packText #-}

replyStatus :: ByteArray# -> Int#
replyStatus reply = indexIntArray# reply 0#

replyText :: ByteArray# -> String
replyText reply = prependReply reply []

-- | Builds the list from its end, so that it holds no thunks.
prependReply :: ByteArray# -> String -> String
prependReply reply = from (uncheckedIShiftRL# (sizeofByteArray# reply) 2# -# 1#)
  where
    from :: Int# -> String -> String
    from 1# rest = rest
    from i rest = case indexWideCharArray# reply i of c -> from (i -# 1#) (C# c : rest)
{-# NOINLINE prependReply #-}

-- | A list crosses over as one text, with a NUL after each entry.
splitEntries :: String -> [String]
splitEntries [] = []
splitEntries text = case break (== '\0') text of (entry, rest) -> entry : splitEntries (drop (I# 1#) rest)
