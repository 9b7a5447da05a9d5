-- Data.Int, Data.Word and Data.Bits wrap at each width.
module Main (main) where

import Control.Exception
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word

exercise :: (Bounded a, Integral a, FiniteBits a, Show a, Read a, Ix a) => a -> IO ()
exercise x = do
  let top = maxBound `asTypeOf` x
      bottom = minBound `asTypeOf` x
  print [bottom, top, top + 1, bottom - 1, top * top, negate x, fromInteger (3 ^ 50), read "300", abs bottom]
  print [top `div` x, bottom `quot` x, (-1) `mod` x, complement x, shiftL x 5, shiftR (-x) 2, rotateL x 6, rotateR x 3, bit 7, shiftL x 64]
  print (finiteBitSize x, isSigned x, popCount (-x), countLeadingZeros x, toInteger (-x), -x < x, [top - 1 ..], index (1, top) x)
  try (evaluate (succ top)) >>= putStrLn . either (\(SomeException _) -> "no successor") show

main :: IO ()
main = do
  exercise (37 :: Int8) >> exercise (37 :: Int16) >> exercise (37 :: Int32) >> exercise (37 :: Int64)
  exercise (37 :: Word8) >> exercise (37 :: Word16) >> exercise (37 :: Word32) >> exercise (37 :: Word64)
  exercise (37 :: Word)
  print (fromIntegral (200 :: Word8) :: Int8, fromIntegral (-1 :: Int8) :: Word32, fromIntegral (2 ^ 63 + 2048 :: Word64) :: Double)
