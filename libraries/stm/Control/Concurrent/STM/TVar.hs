-- | Variables that transactions share.
module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, modifyTVar, modifyTVar', stateTVar, swapTVar
  , registerDelay, mkWeakTVar
  ) where

import GHC.Conc.STM

modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
modifyTVar var f = readTVar var >>= writeTVar var . f
modifyTVar' var f = readTVar var >>= \x -> writeTVar var $! f x

stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar var f = readTVar var >>= \old -> let (x, new) = f old in x <$ writeTVar var new

swapTVar :: TVar a -> a -> STM a
swapTVar var new = readTVar var <* writeTVar var new
