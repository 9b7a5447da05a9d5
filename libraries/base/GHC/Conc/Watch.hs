{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Watching threads and files: whether a thread lives, how much it allocates, and whether a file is ready.
module GHC.Conc.Watch
  ( mkWeakThreadId, getAllocationCounter, setAllocationCounter, enableAllocationLimit, disableAllocationLimit
  , threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM
  ) where

import Control.Monad (unless, when)
import Data.IORef
import Data.Int (Int64)
import GHC.Base
import GHC.Conc.STM
import GHC.Conc.Thread
import GHC.Exception.Other (AllocationLimitExceeded (..))
import GHC.IO
import GHC.IO.Service
import GHC.Weak
import System.Posix.Types (Fd)

foreign import prim "hsc_thread_is_alive" isAlive# :: Int# -> Status
foreign import prim "hsc_allocation_counter" counter# :: Int# -> Status
foreign import prim "hsc_set_allocation_counter" setCounter# :: Int# -> Int# -> Token -> Token
foreign import prim "hsc_machine_wait_fd" waitForFile# :: Int# -> Int# -> Token -> Token
foreign import prim "hsc_poll_descriptor" poll# :: Int# -> Int# -> Status

number :: Status -> IO Int
number call = IO (\s -> case call s of (# t, result #) -> (# t, I# result #))

numberOf :: ThreadId -> Int#
numberOf (ThreadId thread) = indexIntArray# thread 0#

isAlive :: ThreadId -> IO Bool
isAlive thread = (/= 0) <$> number (isAlive# (numberOf thread))

-- | The pointer dies when the thread ends.
mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId thread = do
  held <- newIORef (Just thread)
  let current = isAlive thread >>= \alive -> if alive then readIORef held else return Nothing
  return Weak { deRefWeak = current, finalize = writeIORef held Nothing }

-- * Allocation

counterOf :: ThreadId -> IO Int
counterOf thread = number (counter# (numberOf thread))

setCounterOf :: ThreadId -> Int -> IO ()
setCounterOf thread (I# bytes) = effect (setCounter# (numberOf thread) bytes)

getAllocationCounter :: IO Int64
getAllocationCounter = myThreadId >>= fmap fromIntegral . counterOf

setAllocationCounter :: Int64 -> IO ()
setAllocationCounter bytes = myThreadId >>= (`setCounterOf` fromIntegral bytes)

-- | Each thread that has a limit, and the thread that watches it.
watchers :: IORef [(ThreadId, ThreadId)]
watchers = unsafePerformIO (newIORef [])
{-# NOINLINE watchers #-}

takeWatchers :: ThreadId -> IO [ThreadId]
takeWatchers thread =
  atomicModifyIORef' watchers (\pairs -> (filter ((/= thread) . fst) pairs, [w | (t, w) <- pairs, t == thread]))

-- | The counter is looked at between the thread's turns, so it may overshoot by what one turn allocates.
enableAllocationLimit :: IO ()
enableAllocationLimit = do
  disableAllocationLimit
  thread <- myThreadId
  watcher <- forkIOWithUnmask (\unmask -> unmask (watch thread))
  atomicModifyIORef' watchers (\pairs -> ((thread, watcher) : pairs, ()))
  where
    watch thread = do
      threadDelay 1000
      left <- counterOf thread
      -- A handler needs some room to run in.
      when (left < 0) (setCounterOf thread 102400 >> throwTo thread AllocationLimitExceeded)
      alive <- isAlive thread
      if alive then watch thread else takeWatchers thread >>= mapM_ killThread

disableAllocationLimit :: IO ()
disableAllocationLimit = myThreadId >>= takeWatchers >>= mapM_ killThread

-- * Files

threadWaitRead, threadWaitWrite :: Fd -> IO ()
threadWaitRead = waitFor "threadWaitRead" 0#
threadWaitWrite = waitFor "threadWaitWrite" 1#

waitFor :: String -> Int# -> Fd -> IO ()
waitFor name writes file = case fromIntegral file of
  I# descriptor -> do
    effect (waitForFile# descriptor writes)
    isReady <- checked (about name) (poll# descriptor writes)
    unless (isReady == 1) (waitFor name writes file)

threadWaitReadSTM, threadWaitWriteSTM :: Fd -> IO (STM (), IO ())
threadWaitReadSTM = signalling . threadWaitRead
threadWaitWriteSTM = signalling . threadWaitWrite

-- | A transaction that retries until the wait is over, and a way to give the wait up.
signalling :: IO () -> IO (STM (), IO ())
signalling wait = do
  isOver <- newTVarIO False
  waiter <- forkIO (wait >> atomically (writeTVar isOver True))
  return (readTVar isOver >>= \over -> unless over retry, killThread waiter)
