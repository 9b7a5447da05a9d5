-- | The strict state-thread monad.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import GHC.Base (RealWorld)
import GHC.IO (stToIO)
import GHC.ST
import GHC.STRef

fixST :: (a -> ST s a) -> ST s a
fixST f = do
  ref <- newSTRef (errorWithoutStackTrace "<<loop>>")
  result <- unsafeInterleaveST (readSTRef ref) >>= f
  writeSTRef ref result
  return result
