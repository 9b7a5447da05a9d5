-- | `modifyIORef'` evaluates the sum.
module Main (main) where

import Data.IORef

newCounter :: IO (IORef Int)
newCounter = newIORef 0

count :: IORef Int -> Int -> IO ()
count counter amount = modifyIORef' counter (+ amount)

main :: IO ()
main = do
  counter <- newCounter
  mapM_ (count counter) [1 .. 250000]
  readIORef counter >>= print
