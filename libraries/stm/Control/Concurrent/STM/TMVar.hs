-- | Transactional boxes that are empty or full.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO, takeTMVar, putTMVar, readTMVar, tryReadTMVar
  , swapTMVar, tryTakeTMVar, tryPutTMVar, isEmptyTMVar, mkWeakTMVar
  ) where

import Control.Applicative (optional)
import Data.Coerce (coerce)
import Data.Maybe (isJust, isNothing)
import GHC.Conc.STM
import System.Mem.Weak (Weak)

newtype TMVar a = TMVar (TVar (Maybe a))
  deriving (Eq)

newTMVar :: a -> STM (TMVar a)
newTMVar = fmap TMVar . newTVar . Just

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO = fmap TMVar . newTVarIO . Just

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = TMVar <$> newTVar Nothing

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = TMVar <$> newTVarIO Nothing

takeTMVar, readTMVar :: TMVar a -> STM a
takeTMVar box@(TMVar var) = readTMVar box <* writeTVar var Nothing
readTMVar box = tryReadTMVar box >>= maybe retry return

tryTakeTMVar, tryReadTMVar :: TMVar a -> STM (Maybe a)
tryTakeTMVar = optional . takeTMVar
tryReadTMVar (TMVar var) = readTVar var

putTMVar :: TMVar a -> a -> STM ()
putTMVar (TMVar var) x = readTVar var >>= maybe (writeTVar var (Just x)) (const retry)

tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar box = fmap isJust . optional . putTMVar box

swapTMVar :: TMVar a -> a -> STM a
swapTMVar box new = takeTMVar box <* putTMVar box new

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar = fmap isNothing . tryReadTMVar

mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar (TMVar var) = fmap coerce . mkWeakTVar var
