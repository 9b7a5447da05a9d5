{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | The operations on handles that the Prelude needs. Buffers, encodings and locks are in the runtime.
module GHC.IO.Handle.Text
  ( stdin, stdout, stderr, openWith, hClose
  , hPutChar, hPutStr, hPutStrLn, hGetChar, hGetLine, hGetContents
  ) where

import GHC.Base
import GHC.IO
import GHC.IO.Exception.Type
import GHC.IO.Service

type Stage = MutableByteArray# RealWorld

foreign import prim "hsc_handle_open" open# :: MutableByteArray# RealWorld -> Int# -> Int# -> Status
foreign import prim "hsc_handle_close" close# :: Int# -> Status
foreign import prim "hsc_handle_put_char" putChar# :: Int# -> Char# -> Status
foreign import prim "hsc_handle_begin_text" beginText# :: Int# -> Status
foreign import prim "hsc_handle_put_text" putText# :: Int# -> Stage -> Int# -> Status
foreign import prim "hsc_enlarge_stage" enlarge# :: Stage -> Token -> (# Token, Stage #)
foreign import prim "hsc_handle_get_char" getChar# :: Int# -> Status
foreign import prim "hsc_handle_get_line" getLine# :: Int# -> Reply
foreign import prim "hsc_handle_begin_contents" beginContents# :: Int# -> Status
foreign import prim "hsc_handle_next_contents" nextContents# :: Int# -> Reply

stdin, stdout, stderr :: Handle
stdin = Handle 0# "<stdin>"
stdout = Handle 1# "<stdout>"
stderr = Handle 2# "<stderr>"

-- | Takes the index of an @IOMode@, and 1 for a binary file or 0 for text.
openWith :: String -> Int# -> Int# -> FilePath -> IO Handle
openWith location mode binary path = withText path $ \name -> do
  I# stream <- checked (onPath location path) (open# name mode binary)
  return (Handle stream path)
{-# NOINLINE openWith #-}

hClose :: Handle -> IO ()
hClose handle@(Handle stream _) = checked_ (onHandle "hClose" handle) (close# stream)
{-# NOINLINE hClose #-}

hPutChar :: Handle -> Char -> IO ()
hPutChar handle@(Handle stream _) (C# c) = checked_ (onHandle "hPutChar" handle) (putChar# stream c)
{-# NOINLINE hPutChar #-}

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = IO (\s -> putText handle False text s)
hPutStrLn handle text = IO (\s -> putText handle True text s)

-- Note [Staged output]
--
-- Evaluating the text may raise an exception, read input or write to the same handle. So characters
-- wait in a stage of the call's own, and reach the handle when GHC's would: at the end, when 2047 are
-- waiting and another follows, after a newline if the handle is line buffered, and one by one if it is
-- unbuffered. The stage starts small, because most texts are.

putText :: Handle -> Bool -> String -> Token -> (# Token, () #)
putText handle@(Handle stream _) newline text start = case beginText# stream start of
  (# s1, buffering #)
    | isTrue# (buffering <# 0#) -> unIO (raiseFailure (onHandle "hPutStr" handle) buffering) s1
    | otherwise -> case newByteArray# 256# s1 of
        (# s2, stage #) -> fill handle buffering newline stage 0# text s2
{-# NOINLINE putText #-}

-- | The buffering is 0 for none, 1 for lines and 2 for blocks.
fill :: Handle -> Int# -> Bool -> Stage -> Int# -> String -> Token -> (# Token, () #)
fill handle buffering newline stage count text s = case seq# text s of
  (# s1, [] #)
    | newline -> fill handle buffering False stage count "\n" s1
    | otherwise -> commit handle stage count s1
  (# s1, full@(C# c : rest) #)
    | isTrue# (4# *# count ==# sizeofMutableByteArray# stage) -> case count of
        2047# -> continue full s1 count
        _ -> case enlarge# stage s1 of (# s2, larger #) -> fill handle buffering newline larger count full s2
    | otherwise -> case writeWideCharArray# stage count c s1 of
        s2 | isTrue# (buffering <=# eqChar# c '\n'#) -> continue rest s2 (count +# 1#)
           | otherwise -> fill handle buffering newline stage (count +# 1#) rest s2
  where
    continue :: String -> Token -> Int# -> (# Token, () #)
    continue rest t staged = case commit handle stage staged t of
      (# t', _ #) -> fill handle buffering newline stage 0# rest t'

commit :: Handle -> Stage -> Int# -> Token -> (# Token, () #)
commit handle@(Handle stream _) stage count s = case putText# stream stage count s of
  (# s', 0# #) -> (# s', () #)
  (# s', status #) -> unIO (raiseFailure (onHandle "commitBuffer" handle) status) s'
{-# NOINLINE commit #-}

hGetChar :: Handle -> IO Char
hGetChar handle@(Handle stream _) = do
  I# code <- checked (onHandle "hGetChar" handle) (getChar# stream)
  return (C# (chr# code))
{-# NOINLINE hGetChar #-}

hGetLine :: Handle -> IO String
hGetLine handle@(Handle stream _) = checkedText (onHandle "hGetLine" handle) (getLine# stream)
{-# NOINLINE hGetLine #-}

hGetContents :: Handle -> IO String
hGetContents handle@(Handle stream _) = do
  checked_ (onHandle "hGetContents" handle) (beginContents# stream)
  lazyContents handle
{-# NOINLINE hGetContents #-}

-- | Reads whatever has arrived, when it is demanded. A reply's status is its length.
lazyContents :: Handle -> IO String
lazyContents handle@(Handle stream _) = unsafeInterleaveIO (IO attempt)
  where
    attempt s = case nextContents# stream s of
      (# s1, reply #) -> case replyStatus reply of
        0# -> (# s1, [] #)
        status
          | isTrue# (status ># 0#) -> case unIO (lazyContents handle) s1 of
              (# s2, rest #) -> case prependReply reply rest of !text -> (# s2, text #)
          | otherwise -> case recover (onHandle "hGetContents" handle) status s1 of (# s2, _ #) -> attempt s2
{-# NOINLINE lazyContents #-}
