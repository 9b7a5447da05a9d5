{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Operations on handles.
module GHC.IO.Handle
  ( Handle, hClose, hFlush, hFileSize, hSetFileSize, hIsEOF, isEOF, hShow, hDuplicate, hDuplicateTo
  , BufferMode (..), hSetBuffering, hGetBuffering
  , hSetBinaryMode, hSetEncoding, hGetEncoding
  , Newline (..), NewlineMode (..), hSetNewlineMode
  , nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode
  , SeekMode (..), hSeek, hTell, HandlePosn (..), HandlePosition, hGetPosn, hSetPosn
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
  , hWaitForInput, hLookAhead, hGetChar, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking
  ) where

import Control.Monad (void)
import GHC.Base
import GHC.IO (evaluate)
import GHC.IO.Encoding
import GHC.IO.Exception.Type
import GHC.IO.Handle.Text
import GHC.IO.Service
import GHC.Ix (Ix)
import GHC.Ptr (Ptr (..))

foreign import prim "hsc_handle_flush" flush# :: Int# -> Status
foreign import prim "hsc_handle_size" size# :: Int# -> Status
foreign import prim "hsc_handle_set_size" setSize# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_at_end" atEnd# :: Int# -> Status
foreign import prim "hsc_handle_access" access# :: Int# -> Status
foreign import prim "hsc_handle_duplicate" duplicate# :: Int# -> Status
foreign import prim "hsc_handle_duplicate_to" duplicateTo# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_buffering" buffering# :: Int# -> Status
foreign import prim "hsc_handle_set_buffering" setBuffering# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_encoding" encoding# :: Int# -> Status
foreign import prim "hsc_handle_set_encoding" setEncoding# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_set_binary" setBinary# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_set_newlines" setNewlines# :: Int# -> Int# -> Int# -> Status
foreign import prim "hsc_handle_seek" seek# :: Int# -> Int# -> Int# -> Status
foreign import prim "hsc_handle_tell" tell# :: Int# -> Status
foreign import prim "hsc_handle_is_seekable" isSeekable# :: Int# -> Status
foreign import prim "hsc_handle_is_terminal" isTerminal# :: Int# -> Status
foreign import prim "hsc_handle_echo" echo# :: Int# -> Status
foreign import prim "hsc_handle_set_echo" setEcho# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_wait_for_input" waitForInput# :: Int# -> Int# -> Status
foreign import prim "hsc_handle_look_ahead" lookAhead# :: Int# -> Status
foreign import prim "hsc_handle_has_bytes" hasBytes# :: Int# -> Status
foreign import prim "hsc_handle_get_bytes" getBytes# :: Int# -> Addr# -> Int# -> Status
foreign import prim "hsc_handle_put_bytes" putBytes# :: Int# -> Addr# -> Int# -> Status

query :: String -> (Int# -> Status) -> Handle -> IO Int
query location call handle@(Handle stream _) = checked (onHandle location handle) (call stream)

command :: String -> (Int# -> Status) -> Handle -> IO ()
command location call handle = void (query location call handle)

test :: String -> (Int# -> Status) -> Handle -> IO Bool
test location call handle = (/= 0) <$> query location call handle

set :: String -> (Int# -> Int# -> Status) -> Handle -> Int -> IO ()
set location call handle (I# value) = command location (\stream -> call stream value) handle

illegalSize :: String -> Handle -> Int -> IO a
illegalSize location handle@(Handle _ name) size =
  ioError (IOError (Just handle) InvalidArgument location description Nothing (Just name))
  where
    description = "illegal buffer size " ++ showsPrec 9 size ""

hFlush :: Handle -> IO ()
hFlush = command "hFlush" flush#

hFileSize :: Handle -> IO Integer
hFileSize handle = toInteger <$> query "hFileSize" size# handle

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle = set "hSetFileSize" setSize# handle . fromInteger

hIsEOF :: Handle -> IO Bool
hIsEOF = test "hIsEOF" atEnd#

isEOF :: IO Bool
isEOF = hIsEOF stdin

hDuplicate :: Handle -> IO Handle
hDuplicate handle@(Handle _ name) = do
  I# stream <- query "hDuplicate" duplicate# handle
  return (Handle stream name)

hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo handle (Handle target _) = set "hDuplicateTo" duplicateTo# handle (I# target)

-- Buffering and encoding

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Read, Show)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> choose 0
  LineBuffering -> choose 1
  BlockBuffering Nothing -> choose 2
  BlockBuffering (Just size)
    | size > 0 -> choose (2 + min size (maxBound - 2))
    | otherwise -> illegalSize "hSetBuffering" handle size
  where
    choose = set "hSetBuffering" setBuffering# handle

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = mode <$> query "hGetBuffering" buffering# handle
  where
    mode 0 = NoBuffering
    mode 1 = LineBuffering
    mode 2 = BlockBuffering Nothing
    mode number = BlockBuffering (Just (number - 2))

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle = set "hSetBinaryMode" setBinary# handle . fromEnum

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle = set "hSetEncoding" setEncoding# handle . textEncodingNumber

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = encoding <$> query "hGetEncoding" encoding# handle
  where
    encoding 0 = Nothing
    encoding number = Just (encodingNumbered (number - 1))

data Newline = LF | CRLF
  deriving (Eq, Ord, Read, Show)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Read, Show)

nativeNewline :: Newline
nativeNewline = LF

nativeNewlineMode, noNewlineTranslation, universalNewlineMode :: NewlineMode
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) = case fromEnum (input == CRLF) of
  I# crlf -> set "hSetNewlineMode" (\stream -> setNewlines# stream crlf) handle (fromEnum (output == CRLF))

-- Positions

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Ix, Enum, Read, Show)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = case fromEnum mode of
  I# origin -> set "hSeek" (\stream -> seek# stream origin) handle (fromInteger offset)

hTell :: Handle -> IO Integer
hTell handle = toInteger <$> query "hGetPosn" tell# handle

type HandlePosition = Integer

data HandlePosn = HandlePosn Handle HandlePosition
  deriving (Eq)

instance Show HandlePosn where
  showsPrec _ (HandlePosn handle position) = shows handle . showString " at position " . shows position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- Properties

-- | In the order of the runtime's @Access@.
data Access = Readable | Writable | Appendable | ReadWritable | SemiClosed | Closed
  deriving (Eq, Ord, Enum)

accessOf :: Handle -> IO Access
accessOf handle = toEnum <$> query "hIsOpen" access# handle

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = (< SemiClosed) <$> accessOf handle
hIsClosed handle = (== Closed) <$> accessOf handle
hIsReadable handle = (`elem` [Readable, ReadWritable]) <$> openAccessOf "hIsReadable" handle
hIsWritable handle = (/= Readable) <$> openAccessOf "hIsWritable" handle
hIsSeekable = test "hIsSeekable" isSeekable#
hIsTerminalDevice = test "hIsTerminalDevice" isTerminal#
hGetEcho = test "hIsTerminalDevice" echo#

-- | Asking whether a handle can seek fails in the right way if it is not open.
openAccessOf :: String -> Handle -> IO Access
openAccessOf location handle = command location isSeekable# handle >> accessOf handle

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle = set "hSetEcho" setEcho# handle . fromEnum

hShow :: Handle -> IO String
hShow handle@(Handle _ name) = accessOf handle >>= describe
  where
    describe Closed = return "{closed}"
    describe access = do
      mode <- hGetBuffering handle
      return ("{loc=" ++ name ++ ",type=" ++ kinds !! fromEnum access ++ ",buffering=" ++ buffering mode ++ "}")
    kinds = ["readable", "writable", "writable (append)", "read-writable", "semi-closed"]
    buffering NoBuffering = "none"
    buffering LineBuffering = "line"
    buffering (BlockBuffering size) = "block (" ++ maybe "2048" show size ++ ")"

-- Input and output

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle (I# milliseconds) =
  test "hWaitForInput" (\stream -> waitForInput# stream milliseconds) handle

hLookAhead :: Handle -> IO Char
hLookAhead handle = unsafeChr <$> query "hLookAhead" lookAhead# handle

hGetContents' :: Handle -> IO String
hGetContents' handle = do
  contents <- hGetContents handle
  contents <$ evaluate (length contents)

transfer :: String -> (Int# -> Addr# -> Int# -> Status) -> Handle -> Ptr a -> Int -> IO Int
transfer location call handle (Ptr address) size@(I# bytes)
  | size > 0 = query location (\stream -> call stream address bytes) handle
  | size == 0 = return 0
  | otherwise = illegalSize location handle size

hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf handle (Ptr address) size = from 0
  where
    from done@(I# offset) = do
      count <- transfer "hGetBuf" getBytes# handle (Ptr (plusAddr# address offset)) (size - done)
      if count == 0 then return done else from (done + count)
hGetBufSome = transfer "hGetBufSome" getBytes#
hGetBufNonBlocking handle pointer size = do
  ready <- test "hGetBufNonBlocking" hasBytes# handle
  if ready then transfer "hGetBufNonBlocking" getBytes# handle pointer size else return 0
hPutBufNonBlocking = transfer "hPutBuf" putBytes#

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle pointer size = void (hPutBufNonBlocking handle pointer size)
