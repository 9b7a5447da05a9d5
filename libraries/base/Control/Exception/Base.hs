{-# LANGUAGE PatternSynonyms #-}

-- | Exceptions, and the combinators that handle them.
module Control.Exception.Base
  ( -- * Types
    Exception (..), SomeException (..), IOException, ErrorCall (ErrorCall, ErrorCallWithLocation)
  , ArithException (..), ArrayException (..), AssertionFailed (..), NonTermination (..)
  , NoMethodError (..), PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..)
  , TypeError (..), FixIOException (..), CompactionFailed (..), NestedAtomically (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), AllocationLimitExceeded (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
    -- * Throwing
  , throw, throwIO, ioError, throwTo, assert, nonTermination, nestedAtomically
    -- * Catching
  , catch, catchJust, handle, handleJust, try, tryJust, evaluate, mapException
    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException
    -- * Masking
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  ) where

import GHC.Conc.Thread (throwTo)
import GHC.Exception
import GHC.Exception.Other
import GHC.IO
import GHC.IO.Exception.Type (IOException)

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where
    ErrorCall message = ErrorCallWithLocation message ""
{-# COMPLETE ErrorCall #-}

-- | Does not test its condition, like GHC's when it optimises.
assert :: Bool -> a -> a
assert _ a = a

nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = action `catch` \e -> maybe (throwIO e) handler (select e)

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try = tryJust Just

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = do
  outcome <- fmap Right action `catch` (return . Left)
  case outcome of
    Right a -> return (Right a)
    Left e -> maybe (throwIO e) (return . Left) (select e)

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change a = unsafePerformIO (evaluate a `catch` (throwIO . change))

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = mask $ \restore -> do
  resource <- acquire
  restore (use resource) `onException` release resource
