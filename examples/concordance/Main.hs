-- | A concordance of a book. It has two space leaks, which docs/tutorial.md finds and repairs.
module Main (main) where

import Book (book)
import Data.List (foldl')
import qualified Index
import qualified Lengths
import System.Environment (getArgs)

-- | The argument, if there is one, is the number of lines.
main :: IO ()
main = do
  arguments <- getArgs
  let size = case arguments of
        [number] -> read number
        _ -> 20000
      text = book size
      index = foldl' Index.addLine Index.empty text
      lengths = foldl' Lengths.addLine Lengths.empty text
  mapM_ putStrLn (Index.describe index ++ Lengths.describe lengths)
