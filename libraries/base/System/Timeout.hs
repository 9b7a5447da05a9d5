-- | Giving up on an action after a time.
module System.Timeout (Timeout, timeout) where

import Control.Exception.Base
import Control.Monad (guard)
import Data.IORef
import GHC.Conc.Thread

-- | Each call has an exception of its own, so that calls can nest.
newtype Timeout = Timeout (IORef ())
  deriving (Eq)

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | In microseconds. A negative time is for ever.
timeout :: Int -> IO a -> IO (Maybe a)
timeout time action
  | time < 0 = Just <$> action
  | time == 0 = return Nothing
  | otherwise = do
      caller <- myThreadId
      expired <- Timeout <$> newIORef ()
      let start = forkIOWithUnmask (\unmask -> unmask (threadDelay time >> throwTo caller expired))
          timed = bracket start (uninterruptibleMask_ . killThread) (const action)
      either (const Nothing) Just <$> tryJust (guard . (== expired)) timed
