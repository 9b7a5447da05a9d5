{-# LANGUAGE ExistentialQuantification, MagicHash, NoImplicitPrelude #-}

-- | The class of exceptions, and those that pure code raises.
module GHC.Exception
  ( Exception (..), SomeException (..), throw
  , ErrorCall (..), errorCallException, errorCallWithLocationException
  , ArithException (..), divZeroException, overflowException, underflowException, ratioZeroDenomException
  , PatternMatchFail (..), RecSelError (..), RecConError (..), NoMethodError (..), NonTermination (..)
  , patternMatchFailException, recSelException, recConException, noMethodException
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , ArrayException (..), BlockedIndefinitelyOnMVar (..)
  ) where

import Data.Typeable.Internal (Typeable, cast)
import GHC.Base
import GHC.Show

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException

  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = cast e

  displayException :: e -> String
  displayException = show

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException = Just
  displayException (SomeException e) = displayException e

throw :: Exception e => e -> a
throw e = raise# (toException e)

-- | A message and where it was raised, which comparisons ignore. "Control.Exception" adds the pattern
-- @ErrorCall@.
data ErrorCall = ErrorCallWithLocation String String

instance Eq ErrorCall where
  ErrorCallWithLocation a _ == ErrorCallWithLocation b _ = a == b

instance Ord ErrorCall where
  compare (ErrorCallWithLocation a _) (ErrorCallWithLocation b _) = compare a b

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message []) rest = message ++ rest
  showsPrec _ (ErrorCallWithLocation message location) rest = message ++ '\n' : location ++ rest

instance Exception ErrorCall

errorCallException :: String -> SomeException
errorCallException message = SomeException (ErrorCallWithLocation message [])

errorCallWithLocationException :: String -> String -> SomeException
errorCallWithLocationException message site =
  SomeException (ErrorCallWithLocation message ("CallStack (from HasCallStack):\n  " ++ site))
{-# NOINLINE errorCallWithLocationException #-}

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ e = showString $ case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Exception ArithException

divZeroException, overflowException, underflowException, ratioZeroDenomException :: SomeException
divZeroException = SomeException DivideByZero
overflowException = SomeException Overflow
underflowException = SomeException Underflow
ratioZeroDenomException = SomeException RatioZeroDenominator

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) = showString message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  showsPrec _ (RecSelError message) = showString message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  showsPrec _ (RecConError message) = showString message

instance Exception RecConError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  showsPrec _ (NoMethodError message) = showString message

instance Exception NoMethodError

patternMatchFailException, recSelException, recConException, noMethodException :: String -> SomeException
patternMatchFailException message = SomeException (PatternMatchFail message)
recSelException message = SomeException (RecSelError message)
recConException message = SomeException (RecConError message)
noMethodException message = SomeException (NoMethodError message)

data NonTermination = NonTermination

instance Show NonTermination where
  showsPrec _ NonTermination = showString "<<loop>>"

instance Exception NonTermination

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  showsPrec _ e rest = case e of
    IndexOutOfBounds detail -> "array index out of range" ++ withDetail detail
    UndefinedElement detail -> "undefined array element" ++ withDetail detail
    where
      withDetail [] = rest
      withDetail detail = ':' : ' ' : detail ++ rest

instance Exception ArrayException

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  showsPrec _ BlockedIndefinitelyOnMVar = showString "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

-- | The parent of the exceptions that come from outside the thread that receives them.
data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) = showsPrec precedence e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException e = SomeException (SomeAsyncException e)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException exception = case fromException exception of
  Just (SomeAsyncException e) -> cast e
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  showsPrec _ e = showString $ case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
