-- | Call stacks, and what the type checker builds them with.
module GHC.Stack.Types
  ( HasCallStack, CallStack (..), SrcLoc (..), getCallStack, emptyCallStack, pushCallStack, popCallStack
  , freezeCallStack, fromCallSiteList, prettySrcLoc, prettyCallSites
  , pushCall, givenStack, errorWithStack, undefinedWithStack, fromJustWithStack
  ) where

import Data.OldList (intercalate)
import GHC.Err (errorAt, undefinedAt)

-- | Its dictionary is a 'CallStack'.
class HasCallStack

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

instance Show CallStack where
  showsPrec _ = shows . getCallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function site outer) = (function, site) : getCallStack outer
getCallStack (FreezeCallStack stack) = getCallStack stack

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack emptyCallStack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ frozen@(FreezeCallStack _) = frozen
pushCallStack (function, site) outer = PushCallStack function site outer

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ outer) = outer
popCallStack stack = stack

-- | A stack that pushing and popping leave as it is.
freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]

-- | What follows the heading of a printed stack.
prettyCallSites :: CallStack -> String
prettyCallSites stack =
  intercalate "\n  " [function ++ ", called at " ++ prettySrcLoc site | (function, site) <- getCallStack stack]

-- * For the type checker

pushCall :: String -> String -> String -> Int -> Int -> Int -> Int -> CallStack -> CallStack
pushCall function home file line column endLine endColumn =
  pushCallStack (function, SrcLoc "main" home file line column endLine endColumn)

-- | The stack, with this very use on top.
foreign import prim "identity" givenStack :: HasCallStack => CallStack

foreign import prim "Data.Maybe.fromJustAt" fromJustAt :: String -> Maybe a -> a

errorWithStack :: HasCallStack => String -> a
errorWithStack message = case prettyCallSites (popCallStack givenStack) of
  [] -> errorWithoutStackTrace message
  sites -> errorAt sites message

undefinedWithStack :: HasCallStack => a
undefinedWithStack = undefinedAt (prettyCallSites (popCallStack givenStack))

fromJustWithStack :: HasCallStack => Maybe a -> a
fromJustWithStack = fromJustAt (prettyCallSites (popCallStack givenStack))
