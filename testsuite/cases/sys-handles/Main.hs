-- What each operation says of a handle in the wrong state, and text in every encoding.
import Control.Exception
import Control.Monad
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> print (e :: IOException)) print

probe :: Handle -> IO ()
probe handle = do
  hShow handle >>= putStrLn
  mapM_ (attempt . ($ handle)) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsEOF]
  mapM_ (attempt . ($ handle)) [hTell, hFileSize]
  mapM_ (attempt . ($ handle)) [hGetChar, hLookAhead]
  attempt (hGetLine handle)
  mapM_ (attempt . ($ handle)) [(`hPutStr` "x"), (`hPutChar` 'y'), hFlush, \h -> hSeek h RelativeSeek (-1)]

bytes :: FilePath -> IO [Int]
bytes path = withBinaryFile path ReadMode (fmap (map fromEnum) . hGetContents')

main :: IO ()
main = do
  forM_ [ReadMode ..] $ \mode -> writeFile "f" "ab\ncd\n" >> withFile "f" mode probe >> readFile' "f" >>= print
  handle <- openFile "f" ReadMode
  attempt (writeFile "f" "")
  contents <- hGetContents handle
  probe handle
  hClose handle
  probe handle
  attempt (evaluate (length contents))

  forM_ [utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be] $ \encoding -> do
    withFile "f" WriteMode (\h -> hSetEncoding h encoding >> hPutStr h "\233\n" >> hPutStr h "\128512")
    bytes "f" >>= print
    withFile "f" ReadMode (\h -> hSetEncoding h encoding >> hGetContents' h) >>= print
  withBinaryFile "f" WriteMode (`hPutStr` "a\255b\r\nc\r")
  forM_ ["UTF-8", "UTF-8//IGNORE", "UTF-8//TRANSLIT", "UTF-8//ROUNDTRIP", "latin1"] $ \name ->
    attempt $ withFile "f" ReadMode $ \h -> do
      mkTextEncoding name >>= hSetEncoding h
      hSetNewlineMode h universalNewlineMode
      replicateM 2 (hGetLine h)

  -- An exception in the text loses what has not yet reached the handle.
  forM_ [NoBuffering, LineBuffering, BlockBuffering Nothing] $ \mode -> forM_ [15, 2047, 2048, 5000] $ \count -> do
    let text = take count (cycle "123456789\n") ++ throw Overflow
    withFile "f" WriteMode (\h -> hSetBuffering h mode >> hPutStr h text `catch` \Overflow -> return ())
    bytes "f" >>= print . length

  saved <- hDuplicate stdout
  withFile "f" WriteMode (`hDuplicateTo` stdout)
  putStrLn "redirected"
  hDuplicateTo saved stdout
  readFile "f" >>= print
