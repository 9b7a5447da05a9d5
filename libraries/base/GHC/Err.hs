{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | Raising errors from pure code.
--
-- The exception types need most of the library, so they are reached by forward references.
module GHC.Err
  ( error, errorWithoutStackTrace, undefined, errorAt, undefinedAt, errorInside
  , patError, recSelError, recConError, noMethodError
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  ) where

import GHC.CString
import GHC.Prim
import GHC.Types

-- | Stands for @SomeException@.
data Raised

foreign import prim "GHC.Exception.errorCallException" errorCall :: [Char] -> Raised
foreign import prim "GHC.Exception.errorCallWithLocationException" errorCallAt :: [Char] -> [Char] -> Raised
foreign import prim "GHC.Exception.patternMatchFailException" patternMatch :: [Char] -> Raised
foreign import prim "GHC.Exception.recSelException" recordSelection :: [Char] -> Raised
foreign import prim "GHC.Exception.recConException" recordConstruction :: [Char] -> Raised
foreign import prim "GHC.Exception.noMethodException" noMethod :: [Char] -> Raised
foreign import prim "GHC.Exception.divZeroException" divideByZero :: Raised
foreign import prim "GHC.Exception.overflowException" overflow :: Raised
foreign import prim "GHC.Exception.underflowException" underflow :: Raised
foreign import prim "GHC.Exception.ratioZeroDenomException" ratioZeroDenominator :: Raised

error, errorWithoutStackTrace :: [Char] -> a
error message = raise# (errorCall message)
errorWithoutStackTrace message = raise# (errorCall message)

undefined :: a
undefined = error "Prelude.undefined"

-- | What 'error' becomes outside the library. It takes the call site first.
errorAt :: [Char] -> [Char] -> a
errorAt site message = raise# (errorCallAt message site)

undefinedAt :: [Char] -> a
undefinedAt site =
  errorInside "error, called at libraries/base/GHC/Err.hs:75:14 in base:GHC.Err\n  "# site "Prelude.undefined"

-- | An error in a library function that is told its call site. GHC's message has a frame in GHC's own library
-- before that site, and a program's output must match, so the function supplies the frame.
errorInside :: Addr# -> [Char] -> [Char] -> a
errorInside frame site = errorAt (unpackAppendCString# frame site)

patError, recSelError, recConError, noMethodError :: [Char] -> a
patError message = raise# (patternMatch message)
recSelError message = raise# (recordSelection message)
recConError message = raise# (recordConstruction message)
noMethodError message = raise# (noMethod message)

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = raise# divideByZero
overflowError = raise# overflow
underflowError = raise# underflow
ratioZeroDenominatorError = raise# ratioZeroDenominator
