-- Weak pointers, transactions, allocation counters and waiting for files.
module Main (main) where

import Control.Applicative
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.IORef
import Data.Maybe (isJust)
import qualified Foreign.Concurrent as Concurrent
import Foreign.Ptr (Ptr, nullPtr)
import Foreign (allocaArray, peekArray)
import Foreign.C
import System.Mem
import System.Mem.Weak

weakPointers :: IO ()
weakPointers = do
  finished <- newEmptyMVar
  kept <- newIORef "kept"
  weakKept <- mkWeakIORef kept (putStrLn "finalized by hand")
  weakLost <- newIORef "lost" >>= \lost -> mkWeakIORef lost (readIORef lost >>= putMVar finished)
  performGC
  takeMVar finished >>= putStrLn
  deRefWeak weakLost >>= print . isJust
  forM_ [1 .. 200 :: Int] (writeIORef kept . show)
  deRefWeak weakKept >>= mapM readIORef >>= print
  finalize weakKept >> finalize weakKept
  deRefWeak weakKept >>= print . isJust
  readIORef kept >>= putStrLn
  _ <- newEmptyMVar >>= (`mkWeakMVar` putMVar finished "box")
  performGC
  takeMVar finished >>= putStrLn
  _ <- Concurrent.newForeignPtr nullPtr (putMVar finished "foreign")
  performGC
  takeMVar finished >>= putStrLn
  myThreadId >>= mkWeakThreadId >>= deRefWeak >>= print . isJust

transactions :: IO ()
transactions = do
  (queue, total, done) <- atomically (liftA3 (,,) (newTBQueue 2) (newTVar 0) newEmptyTMVar)
  forM_ [0, 10, 20] $ \base -> forkIO (forM_ [1 .. 10] (atomically . writeTBQueue queue . (base +)))
  _ <- forkIO $ do
    replicateM_ 30 (atomically (readTBQueue queue >>= modifyTVar' total . (+)))
    atomically (putTMVar done ())
  atomically (takeTMVar done >> readTVar total) >>= \n -> print (n :: Int)
  atomically ((writeTVar total 1 >> retry) <|> readTVar total) >>= print
  atomically (catchSTM (writeTVar total 2 >> throwSTM Overflow) (\e -> (,) (e :: ArithException) <$> readTVar total)) >>= print
  channel <- newBroadcastTChanIO
  readers <- replicateM 2 (atomically (dupTChan channel))
  atomically (mapM_ (writeTChan channel) "ab")
  atomically (mapM (replicateM 3 . tryReadTChan) readers) >>= print

allocation :: IO ()
allocation = do
  setAllocationCounter 1000
  cells <- mapM newIORef [1 .. 5000 :: Int]
  getAllocationCounter >>= \left -> print (left < 0, length cells)
  setAllocationCounter 100000
  outcome <- try (enableAllocationLimit >> forever (newIORef () >>= writeIORef (head cells) . (`seq` 1)))
  disableAllocationLimit
  either (\e -> print (e :: AllocationLimitExceeded)) return outcome

foreign import ccall unsafe pipe :: Ptr CInt -> IO CInt
foreign import ccall unsafe write :: CInt -> CString -> CSize -> IO CLong

files :: IO ()
files = do
  [input, output] <- allocaArray 2 (\ends -> pipe ends >> peekArray 2 ends)
  _ <- forkIO $ do
    threadWaitWrite (fromIntegral output)
    putStrLn "writing"
    void (withCString "x" (\text -> write output text 1))
  threadWaitRead (fromIntegral input)
  putStrLn "readable"

main :: IO ()
main = weakPointers >> transactions >> allocation >> files
