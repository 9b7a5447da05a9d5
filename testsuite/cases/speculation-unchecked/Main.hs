{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- A `let` that has always been needed turns into one that would crash the process, and is not needed.
module Main (main) where

import Data.Array.Base (unsafeAt)
import Data.Array.ST
import Data.Array.Unboxed
import qualified Data.ByteString as B
import qualified Data.ByteString.Unsafe as B
import Data.List (foldl')
import Foreign hiding (newArray)
import Foreign.C
import GHC.Exts
import GHC.IO (unIO)
import GHC.ST
import Unsafe.Coerce

foreign import ccall "_exit" quit :: CInt -> CInt

data Box = Box Int

-- Each use is inlined, so that each hazard gets a `let` of its own.
trial :: String -> (Int -> Int) -> IO ()
trial name hazard = putStrLn (name ++ " " ++ show (foldl' step 0 [1 .. 30000]))
  where
    box n = let x = if dangerous n then hazard (opaque (n * n * n)) else n + 1 in opaque (Box x)
    step total n = case box n of Box x -> if dangerous n then total else total + x
{-# INLINE trial #-}

dangerous :: Int -> Bool
dangerous n = n `mod` 10000 == 0
{-# NOINLINE dangerous #-}

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

boxed :: Array Int Int
boxed = listArray (0, 9) [1 ..]

unboxed :: UArray Int Int
unboxed = listArray (0, 9) [1 ..]

-- | Fills a range of a new array of eight bytes.
fill :: Int -> Int
fill (I# offset) = runST (ST (\s -> case newByteArray# 8# s of
  (# t, bytes #) -> case readIntArray# bytes 0# (setByteArray# bytes offset 8# 1# t) of (# u, n #) -> (# u, I# n #)))

-- | Copies a range of a new array of one element.
clone :: Int -> Int
clone (I# offset) = runST (ST (\s -> case newArray# 1# 0 s of
  (# t, values #) -> case cloneMutableArray# values offset 1# t of (# u, copy #) -> readArray# copy 0# u))

main :: IO ()
main = do
  trial "boxed index" (unsafeAt boxed)
  trial "unboxed index" (unsafeAt unboxed)
  trial "beyond a literal" (\(I# n) -> I# (ord# (indexCharOffAddr# "literal"# n)))
  trial "wild address" (\(I# n) -> I# (indexIntOffAddr# (int2Addr# n) 0#))
  trial "wild read" (\(I# n) -> runST (ST (\s -> case readIntOffAddr# (int2Addr# n) 0# s of (# t, x #) -> (# t, I# x #))))
  trial "wild write" (\(I# n) -> runST (ST (\s -> (# writeIntOffAddr# (int2Addr# n) 0# n s, 0 #))))
  trial "wild fill" fill
  trial "wild copy" clone
  trial "byte string" (\n -> fromIntegral (B.last (B.unsafeTake n (B.replicate 3 0))))
  trial "coercion" (\n -> length (unsafeCoerce (opaque (Just n)) :: [Int]))
  trial "gigantic array" (\n -> runSTUArray (newArray (0, n) n) ! 0)
  trial "gigantic shift" (\n -> popCount (toInteger n `shiftL` n))
  trial "foreign call" (fromIntegral . quit . fromIntegral)
  trial "runRW#" (\n -> case runRW# (unIO (print n)) of (# _, () #) -> n)

  -- Memory that a `let` reads is read when the `let` is demanded.
  alloca $ \cell@(Ptr address) -> do
    let step total n = do
          Box x <- return $! opaque (Box (I# (indexIntOffAddr# address (case opaque n - n of I# zero -> zero))))
          poke cell n
          return $! total + x
    foldl' (\before n -> before >>= (`step` n)) (return 0) [1 .. 3000 :: Int] >>= print
