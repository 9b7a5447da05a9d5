-- | Transactional queues that hold a limited number of elements.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue, tryPeekTBQueue
  , writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  ) where

import Control.Applicative (optional)
import Control.Concurrent.STM.TQueue
import Control.Concurrent.STM.TVar
import Control.Monad.STM
import Numeric.Natural (Natural)

data TBQueue a = TBQueue { capacity :: Natural, count :: TVar Natural, elements :: TQueue a }
  deriving (Eq)

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue most = TBQueue most <$> newTVar 0 <*> newTQueue

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO = atomically . newTBQueue

readTBQueue, peekTBQueue :: TBQueue a -> STM a
readTBQueue queue = readTQueue (elements queue) <* modifyTVar' (count queue) pred
peekTBQueue = peekTQueue . elements

tryReadTBQueue, tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue = optional . readTBQueue
tryPeekTBQueue = optional . peekTBQueue

flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = flushTQueue (elements queue) <* writeTVar (count queue) 0

writeTBQueue, unGetTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue x = claimRoom queue >> writeTQueue (elements queue) x
unGetTBQueue queue x = claimRoom queue >> unGetTQueue (elements queue) x

claimRoom :: TBQueue a -> STM ()
claimRoom queue = isFullTBQueue queue >>= check . not >> modifyTVar' (count queue) succ

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue = readTVar . count

isEmptyTBQueue, isFullTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue = isEmptyTQueue . elements
isFullTBQueue queue = (>= capacity queue) <$> lengthTBQueue queue
