-- C calls Haskell through wrappers and exports, and Haskell calls C through pointers.
module Main (main) where

import Control.Concurrent
import Control.Monad
import Data.IORef
import Foreign
import Foreign.C
import System.Mem (performGC)

type Comparison = Ptr CInt -> Ptr CInt -> IO CInt
type Wide = Int8 -> Float -> CInt -> CInt -> CInt -> CInt -> CInt -> Word16 -> Double -> Float

foreign import ccall "wrapper" comparison :: Comparison -> IO (FunPtr Comparison)
foreign import ccall "wrapper" wide :: Wide -> IO (FunPtr Wide)
foreign import ccall "dynamic" callWide :: FunPtr Wide -> Wide
foreign import ccall "dynamic" callUnary :: FunPtr (Double -> Double) -> Double -> Double
foreign import ccall "&cbrt" cubeRoot :: FunPtr (Double -> Double)
foreign import ccall qsort :: Ptr CInt -> CSize -> CSize -> FunPtr Comparison -> IO ()
foreign import ccall "call_wide" callWideFromC :: FunPtr Wide -> IO Float
foreign import ccall "add_triangle" addTriangle :: Int64 -> Int64
foreign import ccall "announce_twice" announceTwice :: IO ()

foreign export ccall triangle :: Int64 -> Int64
foreign export ccall "announce" print :: Double -> IO ()

triangle :: Int64 -> Int64
triangle n = if n == 0 then 0 else addTriangle n

sortWith :: IO () -> [CInt] -> IO [CInt]
sortWith meanwhile numbers = withArrayLen numbers $ \count array -> do
  order <- comparison (\a b -> meanwhile >> liftM2 (-) (peek a) (peek b))
  qsort array (fromIntegral count) 4 order
  freeHaskellFunPtr order
  peekArray count array

main :: IO ()
main = do
  count <- newIORef (0 :: Int)
  sortWith (modifyIORef count (+ 1) >> performGC) [5, -3, 9, 0, 7] >>= print
  readIORef count >>= print . (>= 4)
  done <- newEmptyMVar
  _ <- forkIO (sortWith yield [9, 8 .. 1] >>= putMVar done)
  sortWith yield [3, 1, 2] >>= print
  takeMVar done >>= print
  print (round (callUnary cubeRoot 27) :: Int)
  pointer <- wide $ \a b c d e f g h i ->
    fromIntegral a + b + fromIntegral (c + d * e - f * g) + fromIntegral h + realToFrac i
  callWideFromC pointer >>= print
  print (callWide pointer 1 2 3 4 5 6 7 8 9)
  print (triangle 20)
  announceTwice
