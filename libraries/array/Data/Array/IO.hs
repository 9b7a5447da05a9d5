-- | Mutable arrays in 'IO'.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Control.Monad (forM_)
import Data.Array.Base (IOArray, IOUArray, getNumElements, unsafeRead, unsafeWrite)
import Data.Array.MArray
import Data.Word (Word8)
import Foreign (Ptr, allocaBytes, peekElemOff, pokeElemOff)
import System.IO

-- | Reads up to the given number of bytes, and says how many there were.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle a count = withBuffer "hGetArray" a count $ \buffer -> do
  received <- hGetBuf handle buffer count
  forM_ [0 .. received - 1] (\i -> peekElemOff buffer i >>= unsafeWrite a i)
  return received

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle a count = withBuffer "hPutArray" a count $ \buffer -> do
  forM_ [0 .. count - 1] (\i -> unsafeRead a i >>= pokeElemOff buffer i)
  hPutBuf handle buffer count

-- | The collector may move the array, so the bytes go through a buffer that stays put.
withBuffer :: String -> IOUArray Int Word8 -> Int -> (Ptr Word8 -> IO a) -> IO a
withBuffer function a count use = do
  size <- getNumElements a
  if count < 0 || count > size
    then ioError (userError (function ++ ": illegal buffer size " ++ show count))
    else allocaBytes count use
