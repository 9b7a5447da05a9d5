-- A thunk that a timeout interrupts keeps its work, and threads wait for each other's thunks.
module Main (main) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import System.IO.Unsafe
import System.Timeout

-- | Forks a thread that passes on each number, plus one.
relay :: MVar Int -> IO (MVar Int)
relay from = do
  to <- newEmptyMVar
  _ <- forkIO (forever (takeMVar from >>= \number -> putMVar to $! number + 1))
  return to

main :: IO ()
main = do
  first <- newEmptyMVar
  final <- foldM (\from _ -> relay from) first [1 .. 2000 :: Int]
  forM_ [1 .. 3] $ \number -> putMVar first number >> takeMVar final >>= print

  let deep = foldr (+) 0 [1 .. 1000000 :: Integer]
  _ <- timeout 1000 (evaluate deep)
  print deep

  gate <- newEmptyMVar
  let shared = unsafePerformIO (takeMVar gate) + 1 :: Int
  timeout 1000 (evaluate shared) >>= print
  results <- replicateM 3 newEmptyMVar
  forM_ results $ \result -> forkIO (evaluate shared >>= putMVar result)
  yield
  putMVar gate 5
  mapM takeMVar results >>= print
