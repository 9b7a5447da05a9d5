-- Standard input, strictly and then lazily, in UTF-8.
import Data.Char (toUpper)
import System.IO
import System.IO.Error

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  n <- readLn
  xs <- getLine >>= readIO
  print (n + sum (xs :: [Int]))
  c <- getChar
  line <- getLine
  putStrLn (c : reverse line) >> print (length line, line)
  isEOF >>= print
  interact (unlines . map (map toUpper) . takeWhile (/= "STOP") . lines)
  tryIOError getLine >>= print . either isIllegalOperation (const False)
