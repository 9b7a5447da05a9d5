-- | Transactional channels, which several readers can each see in full.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, newBroadcastTChan, newBroadcastTChanIO, dupTChan, cloneTChan
  , readTChan, tryReadTChan, peekTChan, tryPeekTChan, writeTChan, unGetTChan, isEmptyTChan
  ) where

import Control.Applicative (optional)
import Data.Maybe (isNothing)
import GHC.Conc.STM

-- | A list that grows at its end.
newtype Stream a = Stream (TVar (Maybe (a, Stream a)))

-- | Where to read, and where to write.
data TChan a = TChan (TVar (Stream a)) (TVar (Stream a))
  deriving (Eq)

newTChan, newBroadcastTChan :: STM (TChan a)
newTChan = newBroadcastTChan >>= dupTChan
newBroadcastTChan = TChan <$> newTVar unreadable <*> (newTVar Nothing >>= newTVar . Stream)
  where
    unreadable = errorWithoutStackTrace "reading from a TChan created by newBroadcastTChan; use dupTChan first"

newTChanIO, newBroadcastTChanIO :: IO (TChan a)
newTChanIO = atomically newTChan
newBroadcastTChanIO = atomically newBroadcastTChan

dupTChan, cloneTChan :: TChan a -> STM (TChan a)
dupTChan (TChan _ back) = cloneTChan (TChan back back)
cloneTChan (TChan front back) = (`TChan` back) <$> (readTVar front >>= newTVar)

first :: TChan a -> STM (a, Stream a)
first (TChan front _) = readTVar front >>= \(Stream cell) -> readTVar cell >>= maybe retry return

readTChan, peekTChan :: TChan a -> STM a
readTChan channel@(TChan front _) = first channel >>= \(x, rest) -> x <$ writeTVar front rest
peekTChan channel = first channel >>= \(x, _) -> return x

tryReadTChan, tryPeekTChan :: TChan a -> STM (Maybe a)
tryReadTChan = optional . readTChan
tryPeekTChan = optional . peekTChan

writeTChan, unGetTChan :: TChan a -> a -> STM ()
writeTChan (TChan _ back) x = do
  Stream end <- readTVar back
  rest <- Stream <$> newTVar Nothing
  writeTVar end (Just (x, rest))
  writeTVar back rest
unGetTChan (TChan front _) x = readTVar front >>= \rest -> newTVar (Just (x, rest)) >>= writeTVar front . Stream

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan = fmap isNothing . tryPeekTChan
