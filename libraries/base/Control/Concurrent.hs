{-# LANGUAGE RankNTypes #-}

-- | Lightweight threads. All run on one thread of the system, as under GHC without @-threaded@.
module Control.Concurrent
  ( ThreadId, myThreadId, forkIO, forkFinally, forkIOWithUnmask, killThread, throwTo, yield, threadDelay
  , forkOn, forkOnWithUnmask, getNumCapabilities, setNumCapabilities, threadCapability
  , rtsSupportsBoundThreads, isCurrentThreadBound, forkOS, forkOSWithUnmask, runInBoundThread, runInUnboundThread
  , mkWeakThreadId, threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM
  , module Control.Concurrent.MVar, module Control.Concurrent.Chan
  , module Control.Concurrent.QSem, module Control.Concurrent.QSemN
  ) where

import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Control.Concurrent.QSem
import Control.Concurrent.QSemN
import Control.Exception.Base
import GHC.Conc

forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkFinally action atEnd = mask (\restore -> forkIO (try (restore action) >>= atEnd))

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

-- | Every thread makes its foreign calls from the same thread of the system, which is all that binding
-- promises.
forkOS :: IO () -> IO ThreadId
forkOS = forkIO

forkOSWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOSWithUnmask body = forkIOWithUnmask body

runInBoundThread, runInUnboundThread :: IO a -> IO a
runInBoundThread = id
runInUnboundThread = id
