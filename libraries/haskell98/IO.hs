-- | Haskell 98's input and output, where 'catch' and 'try' see only IO errors.
module IO
  ( Handle, HandlePosn, IOMode (..), BufferMode (..), SeekMode (..), stdin, stdout, stderr
  , openFile, hClose, hFileSize, hIsEOF, isEOF, hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, hSeek
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hPutChar, hPutStr, hPutStrLn, hPrint
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , try, catch, bracket, bracket_
  , IO, FilePath, IOError, ioError, userError, interact, putChar, putStr, putStrLn, print
  , getChar, getLine, getContents, readFile, writeFile, appendFile, readIO, readLn
  ) where

import Control.Exception (bracket)
import System.IO
import System.IO.Error

catch :: IO a -> (IOError -> IO a) -> IO a
catch = catchIOError

try :: IO a -> IO (Either IOError a)
try = tryIOError

bracket_ :: IO a -> (a -> IO b) -> IO c -> IO c
bracket_ acquire release = bracket acquire release . const
