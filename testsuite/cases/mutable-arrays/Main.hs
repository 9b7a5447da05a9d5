-- The array package: mutable and unboxed arrays.
module Main (main) where

import Control.Monad
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Word

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  prime <- newArray (2, n) True
  forM_ [2 .. n] $ \i -> readArray prime i >>= \p -> when p (forM_ [2 * i, 3 * i .. n] (\j -> writeArray prime j False))
  return prime

main :: IO ()
main = do
  print (length (filter id (elems (sieve 10000))))
  print (amap (* 100) (listArray (0, 3) [1 ..]) :: UArray Int Word8, accumArray (+) 0 ('a', 'b') [('a', 0.5)] :: UArray Char Double)
  boxed <- newArray (0, 9999) "" :: IO (IOArray Int String)
  forM_ [1 .. 30000] (\n -> writeArray boxed (n * 7919 `mod` 10000) (show n))
  frozen <- freeze boxed :: IO (Array Int String)
  writeArray boxed 0 "changed"
  print (frozen ! 0, length (concat (elems frozen)))
  getBounds boxed >>= print
