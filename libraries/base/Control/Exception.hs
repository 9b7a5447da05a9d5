{-# LANGUAGE ExistentialQuantification #-}

-- | Raising and handling exceptions.
module Control.Exception
  ( module Control.Exception.Base, Handler (..), catches, interruptible, allowInterrupt
  ) where

import Control.Exception.Base hiding (FixIOException (..), nestedAtomically, nonTermination)
import GHC.IO (interruptible)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Tries each handler in turn.
catches :: IO a -> [Handler a] -> IO a
catches action handlers = action `catch` \exception ->
  let attempt (Handler handler) others = maybe others handler (fromException exception)
   in foldr attempt (throwIO exception) handlers

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())
