-- | The representation of IO errors, and the exceptions that the system raises.
module GHC.IO.Exception
  ( IOException (..), IOError, IOErrorType (..), ioError, ioException, userError, unsupportedOperation
  , ExitCode (..), ArrayException (..), AssertionFailed (..), FixIOException (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), stackOverflow, heapOverflow
  ) where

import Foreign.C.Types ()
import GHC.Exception
import GHC.Exception.Other
import GHC.IO.Exception.Type

ioException :: IOException -> IO a
ioException = ioError

unsupportedOperation :: IOError
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing Nothing

stackOverflow, heapOverflow :: SomeException
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow
