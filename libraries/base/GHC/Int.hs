{-# LANGUAGE BangPatterns, CPP, MagicHash #-}

-- | The signed integers of fixed width, with their representations.
module GHC.Int
  ( Int (..), Int8 (..), Int16 (..), Int32 (..), Int64 (..)
  ) where

import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num (Num (..))
import GHC.Real (Integral (..))
import GHC.Sized
import GHC.Sized.Bits

fromInt8 :: Int8 -> Int
fromInt8 (I8# n) = I# n

toInt8 :: Int -> Int8
toInt8 (I# n) = I8# (narrow8Int# n)

#define TYPE Int8
#define NAME "Int8"
#define WIDTH 8
#define WIDEN fromInt8
#define NARROW toInt8
#include "Sized/Instances.h"

fromInt16 :: Int16 -> Int
fromInt16 (I16# n) = I# n

toInt16 :: Int -> Int16
toInt16 (I# n) = I16# (narrow16Int# n)

#define TYPE Int16
#define NAME "Int16"
#define WIDTH 16
#define WIDEN fromInt16
#define NARROW toInt16
#include "Sized/Instances.h"

fromInt32 :: Int32 -> Int
fromInt32 (I32# n) = I# n

toInt32 :: Int -> Int32
toInt32 (I# n) = I32# (narrow32Int# n)

#define TYPE Int32
#define NAME "Int32"
#define WIDTH 32
#define WIDEN fromInt32
#define NARROW toInt32
#include "Sized/Instances.h"

fromInt64 :: Int64 -> Int
fromInt64 (I64# n) = I# n

toInt64 :: Int -> Int64
toInt64 (I# n) = I64# n

#define TYPE Int64
#define NAME "Int64"
#define WIDTH 64
#define WIDEN fromInt64
#define NARROW toInt64
#include "Sized/Instances.h"
