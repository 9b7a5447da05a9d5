-- | Transactional queues.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue, tryPeekTQueue
  , writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Control.Concurrent.STM.TChan
import Control.Monad.STM

newtype TQueue a = TQueue (TChan a)
  deriving (Eq)

newTQueue :: STM (TQueue a)
newTQueue = TQueue <$> newTChan

newTQueueIO :: IO (TQueue a)
newTQueueIO = TQueue <$> newTChanIO

readTQueue, peekTQueue :: TQueue a -> STM a
readTQueue (TQueue channel) = readTChan channel
peekTQueue (TQueue channel) = peekTChan channel

tryReadTQueue, tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue (TQueue channel) = tryReadTChan channel
tryPeekTQueue (TQueue channel) = tryPeekTChan channel

flushTQueue :: TQueue a -> STM [a]
flushTQueue queue = gather []
  where
    gather taken = tryReadTQueue queue >>= maybe (return (reverse taken)) (gather . (: taken))

writeTQueue, unGetTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue channel) = writeTChan channel
unGetTQueue (TQueue channel) = unGetTChan channel

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue channel) = isEmptyTChan channel
