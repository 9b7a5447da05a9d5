-- A thread that nothing can wake is told so at a major collection, even while other threads run.
module Main (main) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import System.Mem

-- | Starts a thread, lets it block and collects. Gives its identity and how it has ended so far.
blocked :: IO () -> IO (ThreadId, IO ())
blocked action = do
  ending <- newEmptyMVar
  thread <- forkFinally action (putMVar ending . either show (const "woken"))
  return (thread, yield >> performGC >> yield >> tryTakeMVar ending >>= print)

main :: IO ()
main = do
  blocked (newEmptyMVar >>= takeMVar) >>= snd
  blocked (newMVar () >>= (`putMVar` ())) >>= snd

  -- Whoever has the MVar or the thread's identity can still wake it.
  gate <- newEmptyMVar
  (_, report) <- blocked (takeMVar gate)
  report >> putMVar gate () >> report
  (thread, report') <- blocked (newEmptyMVar >>= takeMVar)
  report' >> killThread thread >> report'

  -- So can a waiting thread that can itself be woken, however long the chain.
  first <- newEmptyMVar
  final <- foldM (\from _ -> newEmptyMVar >>= \to -> to <$ forkIO (takeMVar from >>= putMVar to)) first [1 .. 100 :: Int]
  (_, report'') <- blocked (takeMVar final)
  report'' >> putMVar first () >> replicateM_ 200 yield >> report''

  -- Two threads that wait for each other.
  left <- newEmptyMVar
  right <- newEmptyMVar
  _ <- forkIO (takeMVar left >>= putMVar right)
  blocked (takeMVar right >>= putMVar left) >>= snd

  -- The main thread, while another one is busy.
  _ <- forkIO (forever (performGC >> yield))
  newEmptyMVar >>= takeMVar
