{-# LANGUAGE MagicHash, RankNTypes, UnboxedTuples #-}

-- | Lightweight threads, which share one core.
module GHC.Conc.Thread
  ( ThreadId (..), myThreadId, forkIO, forkIOWithUnmask, killThread, throwTo, yield, threadDelay
  ) where

import Control.Monad (void)
import GHC.Base
import GHC.Exception
import GHC.Exception.Other (BlockedIndefinitelyOnSTM (..))
import GHC.IO
import GHC.IO.Service
import GHC.TopHandler (printException, reportException)

-- | Holds its number in an object, by which the collector knows that the thread can still be thrown to.
data ThreadId = ThreadId ByteArray#

number :: ThreadId -> Int
number (ThreadId thread) = I# (indexIntArray# thread 0#)

instance Eq ThreadId where
  a == b = number a == number b

instance Ord ThreadId where
  compare a b = compare (number a) (number b)

instance Show ThreadId where
  showsPrec _ thread = showString "ThreadId " . shows (number thread)

foreign import prim "hsc_my_thread" myThread# :: Token -> (# Token, ByteArray# #)
foreign import prim "hsc_machine_fork" fork# :: (Token -> (# Token, () #)) -> Token -> (# Token, ByteArray# #)
foreign import prim "hsc_machine_throw_to" throwTo# :: Int# -> SomeException -> Token -> Token
foreign import prim "hsc_machine_yield" yield# :: Token -> Token
foreign import prim "hsc_machine_delay" delay# :: Int# -> Token -> Token

myThreadId :: IO ThreadId
myThreadId = IO (\s -> case myThread# s of (# s', thread #) -> (# s', ThreadId thread #))

forkIO :: IO () -> IO ThreadId
forkIO action = IO (\s -> case fork# (unIO (guarded action)) s of (# s', thread #) -> (# s', ThreadId thread #))

-- | A thread that is killed or blocked for ever ends quietly.
guarded :: IO () -> IO ()
guarded action = action `catch` \exception -> case (fromException exception, fromException exception) of
  (Just BlockedIndefinitelyOnMVar, _) -> return ()
  (_, Just ThreadKilled) -> return ()
  _ | Just BlockedIndefinitelyOnSTM <- fromException exception -> return ()
  (_, Just StackOverflow) -> void (reportException exception)
  _ -> guarded (printException exception)

forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask body = forkIO (body unsafeUnmask)

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo (ThreadId thread) e = effect (\s -> throwTo# (indexIntArray# thread 0#) (toException e) (touch# (ThreadId thread) s))

yield :: IO ()
yield = effect yield#

-- | In microseconds.
threadDelay :: Int -> IO ()
threadDelay time = case max 0 time of I# microseconds -> effect (delay# microseconds)
