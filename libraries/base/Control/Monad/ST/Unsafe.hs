-- | Ways around the order and the isolation of 'ST'.
module Control.Monad.ST.Unsafe
  ( unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO
  ) where

import GHC.IO (unsafeIOToST, unsafeSTToIO)
import GHC.ST
