-- | Unbounded channels.
module Control.Concurrent.Chan (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Control.Concurrent.MVar
import GHC.IO (mask_, unsafeInterleaveIO)

-- | Where the reader is in a list of messages, and the empty cell at the end of that list.
data Chan a = Chan (MVar (Cell a)) (MVar (Cell a))

newtype Cell a = Cell (MVar (Cell a, a))

instance Eq (Chan a) where
  Chan a _ == Chan b _ = a == b

newChan :: IO (Chan a)
newChan = do
  end <- Cell <$> newEmptyMVar
  Chan <$> newMVar end <*> newMVar end

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ writer) message = mask_ $ do
  end <- Cell <$> newEmptyMVar
  Cell cell <- swapMVar writer end
  putMVar cell (end, message)

readChan :: Chan a -> IO a
readChan (Chan reader _) = modifyMVarMasked reader (\(Cell cell) -> readMVar cell)

-- | A second reader of whatever is written from now on.
dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ writer) = (`Chan` writer) <$> (readMVar writer >>= newMVar)

getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan = mapM_ . writeChan
