{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | IO errors, and the handles that they mention.
module GHC.IO.Exception.Type
  ( FilePath, Handle (..), IOException (..), IOError, IOErrorType (..), ioError, userError, ExitCode (..)
  ) where

import GHC.Base
import GHC.Exception
import GHC.Read
import GHC.Show
import GHC.Sized

type FilePath = String

-- | The runtime's number for a stream, which is never used for another, and the name in messages.
data Handle = Handle Int# FilePath

instance Eq Handle where
  Handle a _ == Handle b _ = isTrue# (a ==# b)

instance Show Handle where
  showsPrec _ (Handle _ name) rest = "{handle: " ++ name ++ '}' : rest

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe CInt
  , ioe_filename :: Maybe FilePath
  }

type IOError = IOException

instance Eq IOException where
  a == b = fields a == fields b
    where
      fields (IOError handle kind location description errno name) =
        (kind, description, handle, location, fmap number errno, name)
      number (CInt (I32# n)) = I# n

instance Show IOException where
  showsPrec _ (IOError handle kind location description _ name) rest =
    subject `before` (location `before` (describe kind ++ detail))
    where
      subject = case name of
        Just path -> path
        Nothing -> case handle of
          Just (Handle _ path) -> path
          Nothing -> []
      detail = case description of
        [] -> rest
        _ -> ' ' : '(' : description ++ ')' : rest
      before [] more = more
      before label more = label ++ ':' : ' ' : more

instance Exception IOException

-- | The runtime's @failure::Kind@ has the same order.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation
  | PermissionDenied | UserError | UnsatisfiedConstraints | SystemError | ProtocolError | OtherError
  | InvalidArgument | InappropriateType | HardwareFault | UnsupportedOperation | TimeExpired
  | ResourceVanished | Interrupted
  deriving (Eq)

instance Show IOErrorType where
  showsPrec _ kind = showString (describe kind)

describe :: IOErrorType -> String
describe kind = unpackCString# (case kind of
  AlreadyExists -> "already exists"#
  NoSuchThing -> "does not exist"#
  ResourceBusy -> "resource busy"#
  ResourceExhausted -> "resource exhausted"#
  EOF -> "end of file"#
  IllegalOperation -> "illegal operation"#
  PermissionDenied -> "permission denied"#
  UserError -> "user error"#
  UnsatisfiedConstraints -> "unsatisfied constraints"#
  SystemError -> "system error"#
  ProtocolError -> "protocol error"#
  OtherError -> "failed"#
  InvalidArgument -> "invalid argument"#
  InappropriateType -> "inappropriate type"#
  HardwareFault -> "hardware fault"#
  UnsupportedOperation -> "unsupported operation"#
  TimeExpired -> "timeout"#
  ResourceVanished -> "resource vanished"#
  Interrupted -> "interrupted"#)

ioError :: IOError -> IO a
ioError e = IO (\s -> raiseIO# (SomeException e) s)

userError :: String -> IOError
userError message = IOError Nothing UserError [] message Nothing Nothing

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode
