{-# LANGUAGE ForeignFunctionInterface #-}
-- Calls to the C library, and the marshalling modules of the Report.
module Main (main) where

import Foreign
import Foreign.C

foreign import ccall "math.h sin" sine :: Double -> Double
foreign import ccall unsafe "powf" power :: Float -> Float -> Float
foreign import ccall "ldexp" scale :: CDouble -> CInt -> CDouble
foreign import ccall toupper :: CInt -> CInt
foreign import ccall "atoi" parse :: CString -> IO CInt
foreign import ccall safe "strlen" measure :: CString -> IO CSize
foreign import ccall "memset" fill :: Ptr Word8 -> CInt -> CSize -> IO ()

main :: IO ()
main = do
  print (sine 1, power 2 10, scale 3 (-1), toupper 97)
  withCString "-123" (\s -> (,) <$> parse s <*> measure s) >>= print
  allocaBytes 8 $ \p -> do
    fill p 255 8
    pokeByteOff p 0 (1 :: Word16)
    peekArray 4 p >>= print
    peek (castPtr p :: Ptr Int32) >>= print
  withArray [1.5, 2.5 :: Double] (\p -> peekElemOff p 1 >>= print >> print (advancePtr p 1 `minusPtr` p))
  text <- newCString "round trip"
  peekCString (text `plusPtr` 6) >>= putStrLn
  free text
  print (sizeOf (0 :: CInt), sizeOf nullPtr, alignment (0 :: Double), nullPtr :: Ptr ())
