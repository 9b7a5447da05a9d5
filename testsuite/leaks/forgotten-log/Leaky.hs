{-# LANGUAGE BangPatterns #-}

-- | Every request is logged, and nothing reads the log.
--
-- Finding: void from record, held by newLog
module Main (main) where

import Data.IORef

newLog :: IO (IORef [String])
newLog = newIORef []

record :: IORef [String] -> Int -> IO ()
record entries request = modifyIORef' entries (("served " ++ show request) :)

serve :: IORef [String] -> Int -> Int -> IO Int
serve _ total 0 = return total
serve entries !total request = do
  record entries request
  serve entries (total + length (show request)) (request - 1)

main :: IO ()
main = do
  entries <- newLog
  serve entries 0 150000 >>= print
