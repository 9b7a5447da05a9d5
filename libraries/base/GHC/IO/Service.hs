{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | Calling the runtime's services. A /status/ is a number that is negative for a failure.
module GHC.IO.Service
  ( module GHC.IO.Text, Status, Reply, Context, about, onHandle, onPath
  , checked, checked_, checkedText, failure, raiseFailure, recover
  ) where

import GHC.Base
import GHC.IO.Exception.Type
import GHC.IO.Text
import GHC.List ((!!))
import GHC.Sized

{- HLINT ignore "Use void" -}

type Status = Token -> (# Token, Int# #)
type Reply = Token -> (# Token, ByteArray# #)

foreign import prim "hsc_failure_kind" failureKind# :: Int# -> Int#
foreign import prim "hsc_failure_errno" failureErrno# :: Int# -> Int#
foreign import prim "hsc_failure_description" failureDescription# :: Int# -> ByteArray#
foreign import prim "hsc_machine_wait_fd" waitForFile# :: Int# -> Int# -> Token -> Token

-- | What an error says of the operation that failed.
data Context = Context String (Maybe Handle) (Maybe FilePath)

about :: String -> Context
about location = Context location Nothing Nothing

onHandle :: String -> Handle -> Context
onHandle location handle@(Handle _ name) = Context location (Just handle) (Just name)

onPath :: String -> FilePath -> Context
onPath location path = Context location Nothing (Just path)

-- | The error for a negative status.
failure :: Context -> Int# -> IOError
failure (Context location handle path) status =
  IOError handle (kinds !! I# (failureKind# status)) location description errno path
  where
    description = replyText (failureDescription# status)
    errno = case failureErrno# status of
      0# -> Nothing
      number -> Just (CInt (I32# number))

kinds :: [IOErrorType]
kinds =
  [ AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, EOF, IllegalOperation, PermissionDenied
  , UserError, UnsatisfiedConstraints, SystemError, ProtocolError, OtherError, InvalidArgument
  , InappropriateType, HardwareFault, UnsupportedOperation, TimeExpired, ResourceVanished, Interrupted
  ]

raiseFailure :: Context -> Int# -> IO a
raiseFailure context status = ioError (failure context status)
{-# NOINLINE raiseFailure #-}

-- | Raises the failure, unless the call is to be made again: after a signal, which the next heap check
-- delivers, or once a descriptor has input.
recover :: Context -> Int# -> Token -> (# Token, () #)
recover context status s = case negateInt# status of
  4# -> (# s, () #)
  number
    | isTrue# (number >=# 0x200000000#) -> (# waitForFile# (number -# 0x200000000#) 0# s, () #)
    | otherwise -> unIO (raiseFailure context status) s
{-# NOINLINE recover #-}

checked :: Context -> Status -> IO Int
checked context call = IO attempt
  where
    attempt s = case call s of
      (# s', status #)
        | isTrue# (status >=# 0#) -> (# s', I# status #)
        | otherwise -> case recover context status s' of (# t, _ #) -> attempt t
{-# INLINE checked #-}

checked_ :: Context -> Status -> IO ()
checked_ context call = checked context call >> return ()
{-# INLINE checked_ #-}

checkedText :: Context -> Reply -> IO String
checkedText context call = IO attempt
  where
    attempt s = case call s of
      (# s', reply #) -> case replyStatus reply of
        status
          | isTrue# (status >=# 0#) -> case replyText reply of !text -> (# s', text #)
          | otherwise -> case recover context status s' of (# t, _ #) -> attempt t
{-# INLINE checkedText #-}
