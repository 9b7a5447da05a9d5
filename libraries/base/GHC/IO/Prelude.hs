{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | The Prelude's input and output.
module GHC.IO.Prelude
  ( FilePath, IOError, ioError, userError, catchIOError
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn
  ) where

import GHC.Base
import GHC.IO (bracket, catch)
import GHC.IO.Exception.Type
import GHC.IO.Handle.Text
import GHC.Read
import GHC.Show

{- HLINT ignore "Use putChar" -}
{- HLINT ignore "Use putStr" -}
{- HLINT ignore "Use putStrLn" -}

-- | Haskell 98's @catch@.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

putChar :: Char -> IO ()
putChar c = hPutChar stdout c

putStr, putStrLn :: String -> IO ()
putStr text = hPutStr stdout text
putStrLn text = hPutStrLn stdout text

print :: Show a => a -> IO ()
print a = putStrLn (show a)

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openWith "openFile" 0# 0# path >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = putFile 1# path text
appendFile path text = putFile 2# path text

putFile :: Int# -> FilePath -> String -> IO ()
putFile mode path text = bracket (openWith "openFile" mode 0# path) hClose (`hPutStr` text)
{-# NOINLINE putFile #-}

readIO :: Read a => String -> IO a
readIO text = case [a | (a, rest) <- reads text, ([], []) <- lex rest] of
  [a] -> return a
  [] -> failIO "Prelude.readIO: no parse"
  _ -> failIO "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO
