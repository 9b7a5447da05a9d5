-- | Call stacks. 'HasCallStack' is accepted and passes nothing: the only frame that a program sees is the one
-- that 'error' prints for its own call.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, pushCallStack, popCallStack
  , getCallStack, fromCallSiteList, withFrozenCallStack, prettySrcLoc, prettyCallStack
  ) where

import Data.List (intercalate)

type HasCallStack = ()

newtype CallStack = CallStack { getCallStack :: [(String, SrcLoc)] }

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack, emptyCallStack :: CallStack
callStack = emptyCallStack
emptyCallStack = CallStack []

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = CallStack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack site = CallStack . (site :) . getCallStack

popCallStack :: CallStack -> CallStack
popCallStack = CallStack . drop 1 . getCallStack

withFrozenCallStack :: a -> a
withFrozenCallStack x = x

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]

prettyCallStack :: CallStack -> String
prettyCallStack (CallStack []) = ""
prettyCallStack (CallStack sites) = intercalate "\n  " $
  "CallStack (from HasCallStack):" : [function ++ ", called at " ++ prettySrcLoc site | (function, site) <- sites]
