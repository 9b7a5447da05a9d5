{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | Marshalling lists. A name that ends in 0 allows for a terminating element.
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, callocArray, callocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0
  , withArray, withArray0, withArrayLen, withArrayLen0, copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils
import Foreign.Storable
import GHC.Ptr

bytesFor :: forall a. Storable a => Ptr a -> Int -> Int
bytesFor _ count = count * sizeOf (undefined :: a)

mallocArray, callocArray :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray = mallocBytes . bytesFor (nullPtr :: Ptr a)
callocArray = callocBytes . bytesFor (nullPtr :: Ptr a)

mallocArray0, callocArray0 :: Storable a => Int -> IO (Ptr a)
mallocArray0 count = mallocArray (count + 1)
callocArray0 count = callocArray (count + 1)

allocaArray, allocaArray0 :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count = allocaBytesAligned (bytesFor (nullPtr :: Ptr a) count) (alignment (undefined :: a))
allocaArray0 count = allocaArray (count + 1)

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray pointer = reallocBytes pointer . bytesFor pointer
reallocArray0 pointer count = reallocArray pointer (count + 1)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count pointer = below count []
  where
    below index later
      | index <= 0 = return later
      | otherwise = peekElemOff pointer (index - 1) >>= \a -> below (index - 1) (a : later)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 end pointer = lengthArray0 end pointer >>= (`peekArray` pointer)

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray !_ [] = return ()
pokeArray pointer (a : rest) = poke pointer a >> pokeArray (advancePtr pointer 1) rest

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 end pointer list = pokeArray pointer (list ++ [end])

newArray :: Storable a => [a] -> IO (Ptr a)
newArray list = mallocArray (length list) >>= \pointer -> pointer <$ pokeArray pointer list

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 end list = newArray (list ++ [end])

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray list = withArrayLen list . const

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 end list = withArray (list ++ [end])

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen list use = allocaArray count (\pointer -> pokeArray pointer list >> use count pointer)
  where
    count = length list

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 end list use = withArrayLen (list ++ [end]) (use . subtract 1)

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray = moveArray
moveArray target source = moveBytes target source . bytesFor target

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 end pointer = from 0
  where
    from !index = peekElemOff pointer index >>= \a -> if a == end then return index else from (index + 1)

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr pointer = plusPtr pointer . bytesFor pointer
