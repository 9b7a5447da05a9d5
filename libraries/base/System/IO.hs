{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The standard input and output library.
module System.IO
  ( IO, fixIO, FilePath, stdin, stdout, stderr, module GHC.IO.Handle, Position.HandlePosn
    -- * Files
  , IOMode (..), openFile, openBinaryFile, withFile, withBinaryFile, readFile, readFile', writeFile, appendFile
  , openTempFile, openBinaryTempFile
  , openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
    -- * Text
  , hReady, hPutStrLn, hPrint, interact, putChar, putStr, putStrLn, print
  , getChar, getLine, getContents, getContents', readIO, readLn
    -- * Encodings
  , TextEncoding, mkTextEncoding, localeEncoding
  , latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  ) where

import GHC.Base
import GHC.Exception.Other (FixIOException (..))
import GHC.IO
import GHC.IO.Encoding
import GHC.IO.Exception.Type
import GHC.IO.Handle hiding (HandlePosition, HandlePosn (..), hDuplicate, hDuplicateTo)
import qualified GHC.IO.Handle as Position (HandlePosn)
import GHC.IO.Handle.Text (hPutStrLn, openWith, stderr, stdin, stdout)
import GHC.IO.Service
import GHC.IORef
import GHC.Ix (Ix)

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Ix, Enum, Read, Show)

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = case fromEnum mode of I# index -> openWith "openFile" index 0# path
openBinaryFile path mode = case fromEnum mode of I# index -> openWith "openBinaryFile" index 1# path

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

foreign import prim "hsc_create_temporary_file"
  createTemporary# :: MutableByteArray# RealWorld -> MutableByteArray# RealWorld -> Int# -> Reply

openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openTemporary "openTempFile" openFile 0o600
openBinaryTempFile = openTemporary "openBinaryTempFile" openBinaryFile 0o600
openTempFileWithDefaultPermissions = openTemporary "openTempFileWithDefaultPermissions" openFile 0o666
openBinaryTempFileWithDefaultPermissions =
  openTemporary "openBinaryTempFileWithDefaultPermissions" openBinaryFile 0o666

openTemporary
  :: String -> (FilePath -> IOMode -> IO Handle) -> Int -> FilePath -> String -> IO (FilePath, Handle)
openTemporary location open (I# permissions) directory template
  | '/' `elem` template =
      fail ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = withText directory $ \folder -> withText template $ \name -> do
      path <- checkedText (onPath location directory) (createTemporary# folder name permissions)
      handle <- open path ReadWriteMode
      return (path, handle)

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = hPutStrLn handle (show a)

getContents' :: IO String
getContents' = hGetContents' stdin

localeEncoding :: TextEncoding
localeEncoding = initLocaleEncoding

fixIO :: (a -> IO a) -> IO a
fixIO action = do
  ref <- newIORef Nothing
  future <- unsafeInterleaveIO (readIORef ref >>= maybe (throwIO FixIOException) return)
  result <- action future
  result <$ writeIORef ref (Just result)
