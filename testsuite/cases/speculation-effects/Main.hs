-- Effects hidden in a `let` happen when it is demanded, and only then.
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import Debug.Trace
import System.IO.Unsafe

data Box = Box Int

-- Each use is inlined, so that each effect gets a `let` of its own.
trial :: (Int -> Int) -> IO ()
trial effect = do
  total <- newIORef 0
  forM_ [1 .. 30000] $ \n -> do
    Box x <- opaque (let x = if n `mod` 10000 == 0 then effect n else n in Box x)
    when (n == 20000) (putStrLn "before the demand")
    unless (n == 10000 || n == 30000) (modifyIORef' total (+ x))
  readIORef total >>= print
{-# INLINE trial #-}

opaque :: a -> IO a
opaque = return
{-# NOINLINE opaque #-}

main :: IO ()
main = do
  trial (\n -> trace ("traced " ++ show n) n)
  trial (\n -> unsafePerformIO (print n >> return n))
  interleaved <- mapM (\n -> unsafeInterleaveIO (putStrLn ("forced " ++ show n) >> return n)) [0 .. 3]
  trial (\n -> interleaved !! (n `div` 10000))
  trial (\n -> runST (newSTRef 0 >>= \ref -> forM_ [1 .. n] (\k -> modifySTRef' ref (+ k)) >> readSTRef ref))
