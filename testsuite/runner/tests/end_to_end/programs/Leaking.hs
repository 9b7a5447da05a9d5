-- Leaks a chain of thunks, echoes a line of its input, and then ends as its argument says.
module Main (main) where

import Control.Concurrent (threadDelay)
import Control.Monad (forM_, forever, void)
import Data.IORef (modifyIORef, newIORef, readIORef)
import Foreign.C.Types (CInt (..))
import System.Environment (getArgs)
import System.Exit (ExitCode (..), exitWith)
import System.IO (hFlush, stdout)

foreign import ccall unsafe "raise" raise :: CInt -> IO CInt

tally :: Int -> IO Int
tally limit = do
  counter <- newIORef 0
  forM_ [1 .. limit] $ \n -> modifyIORef counter (+ n)
  readIORef counter

main :: IO ()
main = do
  [size, ending] <- getArgs
  tally (read size) >>= print
  getLine >>= putStrLn
  hFlush stdout
  case ending of
    "wait" -> forever (threadDelay 10000)
    "crash" -> void (raise 9)
    "return" -> pure ()
    status -> exitWith (ExitFailure (read status))
