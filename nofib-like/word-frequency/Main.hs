-- | Text IO and containers: writes a long text, reads it back and counts its words.
module Main (main) where

import Data.Char (isAlpha, toLower, toUpper)
import Data.List (foldl', sortOn)
import qualified Map
import System.Environment (getArgs)

spell :: Int -> String
spell 0 = ""
spell n = words "ka lo mi ne su ta ri vo chë an" !! (n `mod` 10) ++ spell (n `div` 10)

-- | Small numbers, and so short words, are the commonest.
prose :: Int -> String
prose count = sentences (take count [spell (1 + r `mod` (1 + r `div` 7 `mod` 9000)) | r <- iterate next 1])
  where
    next r = (r * 1103515245 + 12345) `mod` 2147483648
    sentences ws = case splitAt 11 ws of
      ((c : first) : others, rest) -> unwords ((toUpper c : first) : others) ++ ".\n" ++ sentences rest
      _ -> ""

frequencies :: String -> [(String, Int)]
frequencies = Map.toList . foldl' count Map.empty . words
  where
    count table word = Map.insertWith (+) (map toLower (filter isAlpha word)) 1 table

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  writeFile "prose.txt" (prose count)
  table <- frequencies <$> readFile "prose.txt"
  print (length table)
  mapM_ (\(word, n) -> putStrLn (show n ++ "\t" ++ word)) (take 20 (sortOn (negate . snd) table))
