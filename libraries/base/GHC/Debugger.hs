{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The Haskell half of a stop in @hsc debug@. Only debug builds contain it.
--
-- The runtime never calls Haskell code, so it is this loop that waits for the debugger's requests and evaluates
-- what they ask for. The other half is in @rts/machine/src/debug@.
module GHC.Debugger (debugMain) where

import Control.Exception
import Control.Monad (void, when)
import Data.Either (fromRight)
import Data.Maybe (isJust)
import GHC.Base hiding (foldr)
import GHC.IO (effect)
import GHC.IO.Text (withText)
import GHC.TopHandler (runMainIO)
import System.Exit (ExitCode)
import System.IO (hFlush, stdout)

type World = State# RealWorld

foreign import prim "hsc_debug_start"
  start# :: IO () -> IO () -> (Raised () -> IO ()) -> (() -> IO ()) -> World -> World
foreign import prim "hsc_debug_reach_mark" reachMark# :: World -> (# World, Int# #)
foreign import prim "hsc_debug_reach_return" reachReturn# :: a -> World -> (# World, Int# #)
foreign import prim "hsc_debug_reach_handler"
  reachHandler# :: Raised a -> SomeException -> SomeException -> Int# -> World -> (# World, Int# #)
foreign import prim "hsc_debug_copy_exception" copyException# :: a -> World -> (# World, a #)
foreign import prim "hsc_debug_wait" wait# :: Int# -> MutableByteArray# RealWorld -> World -> (# World, Int# #)
foreign import prim "hsc_debug_operand" operand# :: World -> (# World, a #)
foreign import prim "hsc_machine_debug_visit" visit# :: World -> World

-- | What the runtime makes of an exception that reaches a handler. The last field is its own.
data Raised a = Raised (SomeException -> IO a) SomeException ()

-- | Runs a program under the debugger.
debugMain :: IO a -> IO ()
debugMain action = do
  effect (start# (stopIf reachMark#) stop caught returned)
  stop
  runMainIO action

stopIf :: (World -> (# World, Int# #)) -> IO ()
stopIf reach = number reach >>= \stops -> when (stops /= 0) stop
{-# INLINE stopIf #-}

-- | Runs when a call that is being finished returns, and hands its result on.
returned :: a -> IO a
returned result = result <$ stopIf (reachReturn# result)
{-# NOINLINE returned #-}

-- | Runs in place of every handler. The handler gets a copy of the exception, by which the runtime knows it if it
-- is raised again.
caught :: Raised a -> IO a
caught raised@(Raised handler exception _) = do
  value <- evaluate exception
  copy <- IO (copyException# value)
  stopIf (reachHandler# raised value copy (if endsQuietly value then 1# else 0#))
  handler copy
{-# NOINLINE caught #-}

endsQuietly :: SomeException -> Bool
endsQuietly exception =
  isJust (fromException exception :: Maybe ExitCode) || fromException exception == Just ThreadKilled

-- | Serves the debugger until it lets the program go on. The runtime looks at the stack before and after.
stop :: IO ()
stop = do
  effect visit#
  void (attempt (hFlush stdout))
  serve False ""
  effect visit#
{-# NOINLINE stop #-}

-- | The arguments are the answer to the last request: whether it raised an exception, and a text.
serve :: Bool -> String -> IO ()
serve hasRaised text = do
  request <- withText text (\packed -> number (wait# (if hasRaised then 1# else 0#) packed))
  case request of
    1 -> IO operand# >>= attempt . void . evaluate >>= either (describe True) (\() -> serve False "")
    2 -> IO operand# >>= describe False
    _ -> return ()

describe :: Bool -> SomeException -> IO ()
describe hasRaised exception = do
  let message = take longestMessage (show exception)
  shown <- attempt (evaluate (foldr seq message message))
  serve hasRaised (fromRight "(showing the exception raises another)" shown)

longestMessage :: Int
longestMessage = 2000

attempt :: IO a -> IO (Either SomeException a)
attempt = try

number :: (World -> (# World, Int# #)) -> IO Int
number primitive = IO (\s -> case primitive s of (# s', n #) -> (# s', I# n #))
{-# INLINE number #-}
