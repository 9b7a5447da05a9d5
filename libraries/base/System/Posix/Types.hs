{-# LANGUAGE CPP, DerivingStrategies #-}

-- | The everyday types of POSIX, as on x86-64 Linux.
module System.Posix.Types where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Foreign.C.Types
import Foreign.Storable

#define INTEGRAL Eq, Ord, Show, Read, Enum, Num, Real, Storable, Bounded, Integral, Ix, Bits, FiniteBits

newtype CDev = CDev Word64 deriving newtype (INTEGRAL)
newtype CIno = CIno Word64 deriving newtype (INTEGRAL)
newtype CMode = CMode Word32 deriving newtype (INTEGRAL)
newtype COff = COff Int64 deriving newtype (INTEGRAL)
newtype CPid = CPid Int32 deriving newtype (INTEGRAL)
newtype CSsize = CSsize Int64 deriving newtype (INTEGRAL)
newtype CGid = CGid Word32 deriving newtype (INTEGRAL)
newtype CUid = CUid Word32 deriving newtype (INTEGRAL)
newtype CNlink = CNlink Word64 deriving newtype (INTEGRAL)
newtype Fd = Fd CInt deriving newtype (INTEGRAL)

type ByteCount = CSize
type ClockTick = CClock
type DeviceID = CDev
type EpochTime = CTime
type FileID = CIno
type FileMode = CMode
type FileOffset = COff
type GroupID = CGid
type Limit = CLong
type LinkCount = CNlink
type ProcessGroupID = CPid
type ProcessID = CPid
type UserID = CUid
