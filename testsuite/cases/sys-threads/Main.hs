-- Masking, semaphores and atomic updates, with output that does not depend on the schedule.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Foreign.StablePtr
import System.Timeout

inThreads :: [IO ()] -> IO ()
inThreads actions = forM actions start >>= mapM_ takeMVar
  where
    start action = newEmptyMVar >>= \done -> done <$ forkFinally action (putMVar done)

main :: IO ()
main = do
  let state = getMaskingState >>= print
  mask (\restore -> state >> restore state >> uninterruptibleMask (\inner -> state >> inner state >> interruptible state))
  (mask_ (throwIO Overflow) `catch` \Overflow -> state) >> state
  bracket state (const state) (const state)

  counter <- newIORef (0 :: Int)
  inThreads (replicate 4 (replicateM_ 3000 (atomicModifyIORef' counter (\n -> (n + 1, ())))))
  readIORef counter >>= print

  semaphore <- newQSemN 5
  load <- newIORef (0 :: Int, 0)
  let change n = atomicModifyIORef' load (\(now, peak) -> ((now + n, max peak (now + n)), ()))
      work n = bracket_ (waitQSemN semaphore n) (signalQSemN semaphore n) (change n >> yield >> change (negate n))
  inThreads (map work [2, 3, 5, 1, 4, 2])
  readIORef load >>= print
  timeout 1000 (waitQSemN semaphore 6) >>= print
  waitQSemN semaphore 5

  var <- newMVar "kept"
  timeout 1000 (modifyMVar_ var (\_ -> "lost" <$ threadDelay 20000000)) >>= print
  readMVar var >>= putStrLn

  pointers <- mapM newStablePtr [1 .. 40 :: Int]
  mapM_ freeStablePtr (take 20 pointers)
  more <- mapM newStablePtr [41 .. 70]
  mapM deRefStablePtr (drop 20 pointers ++ more) >>= print . sum
