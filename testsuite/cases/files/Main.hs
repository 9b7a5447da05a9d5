-- System.IO on files: modes, positions, buffering, laziness and errors.
module Main (main) where

import Control.Monad
import System.IO
import System.IO.Error

failing :: IO a -> IO ()
failing action = tryIOError action >>= putStrLn . either show (const "no error")

main :: IO ()
main = do
  text <- readFile "input.txt"
  writeFile "copy.txt" (unlines (map reverse (lines text)))
  appendFile "copy.txt" "é, and no newline"
  withFile "copy.txt" ReadMode $ \h -> do
    hFileSize h >>= print
    hLookAhead h >>= print >> hGetChar h >>= print >> hGetLine h >>= print >> hTell h >>= print
    replicateM 3 (hGetLine h) >>= print
    hIsEOF h >>= print
    failing (hGetLine h) >> failing (hGetChar h) >> failing (hPutStr h "x")
    hSeek h AbsoluteSeek 5 >> hGetLine h >>= print
    hSeek h SeekFromEnd (-7) >> hGetContents h >>= print
  h <- openFile "both.txt" ReadWriteMode
  mapM ($ h) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable] >>= print
  hGetBuffering h >>= print
  hPutStr h "0123456789" >> hSeek h AbsoluteSeek 2 >> hGetChar h >>= print
  hPutChar h 'x' >> hSeek h RelativeSeek 1 >> hSetBuffering h NoBuffering >> hPrint h 7
  failing (openFile "both.txt" WriteMode)
  hClose h >> hClose h
  failing (hPutStr h "late")
  readFile "both.txt" >>= print
  failing (readFile "absent.txt") >> failing (writeFile "absent/file" "") >> failing (openFile "." ReadMode)

  withBinaryFile "bytes.bin" WriteMode (`hPutStr` "\206\187\n")
  readFile "bytes.bin" >>= print
  withBinaryFile "bytes.bin" ReadMode (hGetContents >=> print)

  -- Characters of every length cross the buffer's end somewhere.
  let long = take 30000 (cycle "aé∀𝄞b")
  withFile "long.txt" WriteMode (`hPutStr` long)
  readFile "long.txt" >>= print . (== long)
  writeFile "long.txt" "truncated\n"
  print (stdin, stdout, stdout == stderr, [ReadMode ..], LineBuffering)
