{-# LANGUAGE MagicHash #-}

-- | Marshalling single values, and copying memory.
module Foreign.Marshal.Utils
  ( with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes, fillBytes
  ) where

import Foreign.Marshal.Alloc
import Foreign.Storable
import GHC.Base
import GHC.IO (effect)
import GHC.IO.Text (Token)
import GHC.Ptr
import GHC.Sized (Word8 (..))

foreign import prim "hsc_move_bytes" move# :: Addr# -> Addr# -> Int# -> Token -> Token
foreign import prim "hsc_fill_bytes" fill# :: Addr# -> Word# -> Int# -> Token -> Token

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with a use = alloca (\pointer -> poke pointer a >> use pointer)

new :: Storable a => a -> IO (Ptr a)
new a = malloc >>= \pointer -> pointer <$ poke pointer a

fromBool :: Num a => Bool -> a
fromBool b = if b then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew = maybe (return nullPtr)

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith = maybe ($ nullPtr)

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek fetch pointer = if pointer == nullPtr then return Nothing else Just <$> fetch pointer

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany _ [] use = use []
withMany withOne (a : rest) use = withOne a (\b -> withMany withOne rest (use . (b :)))

-- | To the first pointer from the second.
copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = moveBytes
moveBytes (Ptr target) (Ptr source) (I# count) = effect (move# target source count)

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes (Ptr target) (W8# byte) (I# count) = effect (fill# target byte count)
