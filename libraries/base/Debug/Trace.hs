{-# LANGUAGE MagicHash #-}

-- | Messages on standard error from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, putTraceMsg, traceM, traceShowM
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import GHC.Base
import GHC.IO (effect, unsafePerformIO)
import GHC.IO.Service

foreign import prim "hsc_trace" trace# :: MutableByteArray# RealWorld -> Token -> Token
foreign import prim "hsc_mark_heap_profile" mark# :: MutableByteArray# RealWorld -> Token -> Token

traceIO, putTraceMsg :: String -> IO ()
traceIO message = withText message (\text -> effect (trace# text))
putTraceMsg = traceIO

trace, traceStack :: String -> a -> a
trace message a = unsafePerformIO (a <$ traceIO message)
traceStack = trace
{-# NOINLINE trace #-}

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId a = traceShow a a

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- | There is no event log, so these do what GHC's do when its log is off.
traceEvent :: String -> a -> a
traceEvent _ a = a

traceEventIO :: String -> IO ()
traceEventIO _ = return ()

-- | Writes a @MARK@ to the heap profile. The text goes to its summary and to the file of @-hall@.
traceMarkerIO :: String -> IO ()
traceMarkerIO message = withText message (\text -> effect (mark# text))

traceMarker :: String -> a -> a
traceMarker message a = unsafePerformIO (a <$ traceMarkerIO message)
{-# NOINLINE traceMarker #-}
