-- | References to Haskell values that C may hold. Each is an index into one table.
module Foreign.StablePtr
  ( StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr
  ) where

import Control.Monad (when)
import Data.IORef
import Foreign.Storable
import GHC.Arr (Array, listArray, numElements, (!))
import GHC.Base (unsafeCoerce)
import GHC.IO (unsafePerformIO)
import GHC.Ptr

newtype StablePtr a = StablePtr (Ptr ())
  deriving (Eq)

instance Storable (StablePtr a) where
  sizeOf _ = sizeOf nullPtr
  alignment _ = alignment nullPtr
  peek pointer = StablePtr <$> peek (castPtr pointer)
  poke pointer (StablePtr address) = poke (castPtr pointer) address

-- | Stands for a value of any type.
data Any = Vacant

-- | The slots, numbered from one, and the numbers of those that are vacant.
data Table = Table (Array Int (IORef Any)) [Int]

table :: IORef Table
table = unsafePerformIO (newIORef (Table (listArray (1, 0) []) []))
{-# NOINLINE table #-}

slot :: StablePtr a -> IO (IORef Any)
slot (StablePtr address) = (\(Table slots _) -> slots ! minusPtr address nullPtr) <$> readIORef table

newStablePtr :: a -> IO (StablePtr a)
newStablePtr a = do
  vacancy <- atomicModifyIORef' table $ \old -> case old of
    Table slots (number : vacant) -> (Table slots vacant, Right number)
    Table slots [] -> (old, Left (numElements slots))
  case vacancy of
    Left size -> enlarge size >> newStablePtr a
    Right number -> do
      let stable = StablePtr (plusPtr nullPtr number)
      ref <- slot stable
      stable <$ writeIORef ref (unsafeCoerce a)

enlarge :: Int -> IO ()
enlarge by = do
  added <- mapM (const (newIORef Vacant)) [0 .. by]
  atomicModifyIORef' table $ \(Table slots vacant) ->
    let size = numElements slots
        larger = listArray (1, size + by + 1) (map (slots !) [1 .. size] ++ added)
     in (Table larger ([size + 1 .. size + by + 1] ++ vacant), ())

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr stable = slot stable >>= fmap unsafeCoerce . readIORef

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr stable@(StablePtr address) = when (address /= nullPtr) $ do
  slot stable >>= (`writeIORef` Vacant)
  atomicModifyIORef' table (\(Table slots vacant) -> (Table slots (minusPtr address nullPtr : vacant), ()))

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr address) = address

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr = StablePtr
