-- | Text IO: writes records line by line with @show@, and audits them with @read@.
module Main (main) where

import Control.Monad (forM_)
import Data.List (intercalate)
import Numeric (showFFloat)
import System.Environment (getArgs)
import System.IO

data Account = Cash | Rent | Sales | Wages deriving (Bounded, Enum, Eq, Read, Show)

data Entry = Entry {serial :: Int, account :: Account, amount :: Double}

entry :: Int -> Entry
entry n = Entry n (toEnum (n * 5 `div` 3 `mod` 4)) (fromIntegral (n * 7919 `mod` 200003 - 100000) / 100)

format :: Entry -> String
format e = intercalate "," [show (serial e), show (account e), show (amount e)]

parse :: String -> Entry
parse line = case words [if c == ',' then ' ' else c | c <- line] of
  [s, a, m] -> Entry (read s) (read a) (read m)
  _ -> error ("bad line: " ++ line)

audit :: Handle -> [Double] -> IO [Double]
audit file totals = do
  done <- hIsEOF file
  if done
    then pure totals
    else do
      e <- parse <$> hGetLine file
      let updated = [if a == account e then t + amount e else t | (a, t) <- zip [minBound ..] totals]
      sum updated `seq` audit file updated

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  withFile "ledger.csv" WriteMode (\file -> mapM_ (hPutStrLn file . format . entry) [1 .. count])
  totals <- withFile "ledger.csv" ReadMode (`audit` replicate 4 0)
  forM_ (zip [Cash ..] totals) (\(a, total) -> putStrLn (show a ++ " " ++ showFFloat (Just 2) total ""))
