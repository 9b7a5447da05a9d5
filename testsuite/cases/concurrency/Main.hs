{-# LANGUAGE ScopedTypeVariables #-}
-- Threads, with only such output as no schedule can change.
module Main (main) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (foldl')
import System.Timeout

async :: IO a -> IO (IO a)
async action = do
  result <- newEmptyMVar
  _ <- forkFinally action (putMVar result)
  return (readMVar result >>= either throwIO return)

depth :: Int -> Int
depth 0 = 0
depth n = 1 + depth (n - 1)

main :: IO ()
main = do
  -- A token passes through a chain of threads.
  start <- newEmptyMVar
  end <- foldM (\from n -> newEmptyMVar >>= \to -> to <$ forkIO (takeMVar from >>= putMVar to . (+ n))) start [1 .. 500]
  putMVar start 0 >> takeMVar end >>= print

  counter <- newMVar (0 :: Int)
  channel <- newChan
  waits <- forM [1 .. 8] $ \n -> async (replicateM_ 200 (modifyMVar_ counter (\c -> yield >> (return $! c + 1)) >> writeChan channel n))
  getChanContents channel >>= print . sum . take 1600
  sequence_ waits >> readMVar counter >>= print
  (,) <$> tryPutMVar counter 1 <*> tryTakeMVar start >>= print

  -- Threads share a thunk, and each grows a stack of its own.
  let shared = foldl' (+) 0 (map toInteger [1 .. depth 200000])
  mapM (\n -> async (evaluate (shared + toInteger (depth n)))) [1000, 50000, 100000] >>= sequence >>= print

  join (async (throwIO Overflow)) `catch` \(e :: ArithException) -> print e
  (ready, done) <- (,) <$> newEmptyMVar <*> newEmptyMVar
  victim <- forkIO ((putMVar ready () >> forever (threadDelay 1000000)) `catch` \(e :: AsyncException) -> putMVar done (show e))
  takeMVar ready >> killThread victim >> takeMVar done >>= putStrLn

  -- A masked thread finishes its work before it is killed.
  work <- newIORef (0 :: Int)
  masked <- forkIO (mask_ (putMVar ready () >> replicateM_ 100 (yield >> modifyIORef' work (+ 1))))
  takeMVar ready >> killThread masked >> readIORef work >>= print

  -- An interrupted thunk resumes.
  timeout 20000 (evaluate (length (filter (< 0) [shared ..]))) >>= print
  timeout 60000000 (return 'a') >>= print
  timeout 10000 (threadDelay 60000000) >>= print
  let slow = foldl' (+) 0 [shared .. shared + 1000000]
  _ <- timeout 100 (evaluate slow)
  print slow

  (newEmptyMVar >>= takeMVar) `catch` \BlockedIndefinitelyOnMVar -> putStrLn "deadlock"
