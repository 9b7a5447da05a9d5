{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | How a program starts and ends, and the exceptions that the runtime raises.
module GHC.TopHandler (runMainIO, runtimeException, reportException, printException) where

import GHC.Base
import GHC.Exception
import GHC.IO
import GHC.IO.Exception.Type
import GHC.IO.Service
import GHC.Show

foreign import prim "hsc_finish" finish# :: Int# -> Token -> Token
foreign import prim "hsc_report" report# :: MutableByteArray# RealWorld -> Token -> Token
foreign import prim "hsc_report_origin" reportOrigin# :: Token -> Token
foreign import prim "hsc_report_stack_overflow" reportStackOverflow# :: Int# -> Token -> Token
foreign import prim "hsc_report_heap_overflow" reportHeapOverflow# :: Int# -> Token -> Token
foreign import prim "hsc_stack_limit" stackLimit# :: Status
foreign import prim "hsc_heap_limit" heapLimit# :: Status

-- | Runs @main@, flushes every handle and ends the process.
runMainIO :: IO a -> IO ()
runMainIO action = do
  I# status <- guarded (action >> return (I# 0#))
  effect (finish# status)

-- | The exit status. Showing an exception may raise another, which is then the one reported.
guarded :: IO Int -> IO Int
guarded action = action `catch` \exception -> guarded (reportException exception)
{-# NOINLINE guarded #-}

-- | Says what has to be said of an uncaught exception, and gives the exit status for it. A negative
-- status stands for death by that signal.
reportException :: SomeException -> IO Int
reportException exception
  | Just code <- fromException exception = return $ case code of
      ExitSuccess -> I# 0#
      ExitFailure status -> status
  | Just StackOverflow <- asynchronous = I# 2# <$ withLimit stackLimit# reportStackOverflow#
  | Just HeapOverflow <- asynchronous = I# 251# <$ withLimit heapLimit# reportHeapOverflow#
  | Just UserInterrupt <- asynchronous = return (I# (negateInt# 2#))
  -- Whoever read standard output has gone, as @head@ does when it has had enough.
  | Just (IOError (Just (Handle 1# _)) ResourceVanished _ _ _ _) <- fromException exception = return (I# 0#)
  | otherwise = I# 1# <$ (printException exception >> effect reportOrigin#)
  where
    asynchronous = fromException exception
    withLimit :: Status -> (Int# -> Token -> Token) -> IO ()
    withLimit limit report = effect (\s -> case limit s of (# s', bytes #) -> report bytes s')

printException :: SomeException -> IO ()
printException exception = withText (showsPrec (I# 0#) exception []) (\message -> effect (report# message))

-- | The exception for a number of @hsc_abi::calls::RuntimeException@.
runtimeException :: Int -> SomeException
runtimeException (I# number) = case number of
  0# -> SomeException NonTermination
  1# -> toException StackOverflow
  2# -> toException HeapOverflow
  3# -> toException UserInterrupt
  4# -> divZeroException
  5# -> SomeException (IndexOutOfBounds [])
  6# -> SomeException BlockedIndefinitelyOnMVar
  _ -> errorCallException "internal error: no alternative of a case matched"
