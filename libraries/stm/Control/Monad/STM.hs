-- | Transactions.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import Control.Monad (unless)
import GHC.Conc.STM

check :: Bool -> STM ()
check condition = unless condition retry
