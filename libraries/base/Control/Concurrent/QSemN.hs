-- | Semaphores from which a thread takes any quantity. Threads are served in turn.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Concurrent.MVar
import Control.Monad (unless, void)
import Data.IORef
import GHC.IO (mask_)

-- | The quantity; the turn, which the first in line holds; and a bell that tells it to look again.
data QSemN = QSemN (IORef Int) (MVar ()) (MVar ())

newQSemN :: Int -> IO QSemN
newQSemN initial
  | initial < 0 = fail "newQSemN: Initial quantity must be non-negative"
  | otherwise = QSemN <$> newIORef initial <*> newMVar () <*> newEmptyMVar

waitQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN quantity turn bell) wanted = withMVarMasked turn (const attempt)
  where
    attempt = do
      served <- atomicModifyIORef' quantity (\n -> if n >= wanted then (n - wanted, True) else (n, False))
      unless served (takeMVar bell >> attempt)

signalQSemN :: QSemN -> Int -> IO ()
signalQSemN (QSemN quantity _ bell) given = mask_ $ do
  atomicModifyIORef' quantity (\n -> (n + given, ()))
  void (tryPutMVar bell ())
