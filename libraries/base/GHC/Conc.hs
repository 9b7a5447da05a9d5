{-# LANGUAGE RankNTypes #-}

-- | Threads and hints for parallelism. There is one core, so the hints have no effect.
module GHC.Conc
  ( module GHC.Conc.Thread, module GHC.Conc.STM, module GHC.Conc.Watch
  , forkOn, forkOnWithUnmask, threadCapability, labelThread, par, pseq
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors, numSparks
  ) where

import GHC.Base (lazy)
import GHC.Conc.STM hiding (mkWeakTVar)
import GHC.Conc.Thread
import GHC.Conc.Watch

infixr 0 `par`, `pseq`

par, pseq :: a -> b -> b
par _ b = b
pseq a b = a `seq` lazy b

forkOn :: Int -> IO () -> IO ThreadId
forkOn _ = forkIO

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask _ body = forkIOWithUnmask body

threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability _ = return (0, False)

-- | Labels are for event logs, of which there are none.
labelThread :: ThreadId -> String -> IO ()
labelThread _ _ = return ()

numCapabilities :: Int
numCapabilities = 1

getNumCapabilities, getNumProcessors, numSparks :: IO Int
getNumCapabilities = return numCapabilities
getNumProcessors = getNumCapabilities
numSparks = return 0

setNumCapabilities :: Int -> IO ()
setNumCapabilities count
  | count > 0 = return ()
  | otherwise = fail ("setNumCapabilities: Capability count (" ++ show count ++ ") must be positive")
