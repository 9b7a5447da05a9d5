-- | A worker thread puts each new total back unevaluated.
--
-- Finding: thunk-chain from worker
module Main (main) where

import Control.Concurrent

worker :: MVar Int -> [Int] -> IO ()
worker shared = mapM_ (\x -> takeMVar shared >>= \total -> putMVar shared (total + x))

main :: IO ()
main = do
  shared <- newMVar 0
  done <- newEmptyMVar
  _ <- forkIO (worker shared [1 .. 200000] >> putMVar done ())
  takeMVar done
  readMVar shared >>= print
