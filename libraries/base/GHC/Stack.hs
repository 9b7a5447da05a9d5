-- | Call stacks, which are passed to the functions whose signatures ask for 'HasCallStack'.
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, pushCallStack, popCallStack
  , freezeCallStack, getCallStack, fromCallSiteList, withFrozenCallStack, prettySrcLoc, prettyCallStack
  ) where

import GHC.Stack.Types
import Unsafe.Coerce (unsafeCoerce)

callStack :: HasCallStack => CallStack
callStack = popCallStack (popCallStack givenStack)

-- | A function of the stack.
newtype Wanting a = Wanting (HasCallStack => a)

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack x = unsafeCoerce (Wanting x) (freezeCallStack (popCallStack callStack))

prettyCallStack :: CallStack -> String
prettyCallStack stack = case prettyCallSites stack of
  [] -> []
  sites -> "CallStack (from HasCallStack):\n  " ++ sites
