{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | Haskell 98's random numbers. The Report leaves the sequence open; this one is SplitMix.
module Random
  ( RandomGen (..), StdGen, mkStdGen, Random (..), getStdRandom, getStdGen, setStdGen, newStdGen
  ) where

import Data.Bifunctor (first)
import Data.Bits
import Data.IORef
import Data.List (foldl', unfoldr)
import Data.Tuple (swap)
import Data.Word (Word64)
import GHC.Clock (getMonotonicTimeNSec)
import System.IO.Unsafe (unsafePerformIO)

class RandomGen g where
  -- | The bounds of what 'next' gives. Does not evaluate its argument.
  genRange :: g -> (Int, Int)
  next :: g -> (Int, g)
  split :: g -> (g, g)
  genRange _ = (minBound, maxBound)

-- | A counter, and the odd step by which it advances.
data StdGen = StdGen !Word64 !Word64

-- | A bijection in which each bit of the argument affects every bit of the result.
scramble :: Word64 -> Word64
scramble = smear 31 . (* 0x94d049bb133111eb) . smear 27 . (* 0xbf58476d1ce4e5b9) . smear 30
  where
    smear distance x = x `xor` shiftR x distance

-- | A step whose neighbouring bits seldom differ would mix badly, so it has every other bit flipped.
seeded :: Word64 -> Word64 -> StdGen
seeded a b = StdGen (scramble a) (if changes < 24 then step `xor` 0xaaaaaaaaaaaaaaaa else step)
  where
    changes = popCount (step `xor` shiftR step 1)
    step = scramble b .|. 1

mkStdGen :: Int -> StdGen
mkStdGen n = seeded (fromIntegral n) (fromIntegral n + 0x9e3779b97f4a7c15)

instance RandomGen StdGen where
  genRange _ = (0, 0x7fffffff)
  next (StdGen counter step) = (fromIntegral (shiftR (scramble (counter + step)) 33), StdGen (counter + step) step)
  split (StdGen counter step) = (StdGen (counter + 2 * step) step, seeded (counter + step) (counter + 2 * step))

instance Show StdGen where
  showsPrec _ (StdGen counter step) = shows counter . showChar ' ' . shows step

-- | Any text gives a generator: what 'show' did not write is a seed, of which six characters are read.
instance Read StdGen where
  readsPrec _ text = take 1 (shown ++ [(mkStdGen (foldl' (\n c -> 257 * n + fromEnum c) 1 seed), unread)])
    where
      (window, beyond) = splitAt 64 text
      shown = [(StdGen n (step .|. 1), rest ++ beyond) | (n, more) <- reads window, (step, rest) <- reads more]
      (seed, unread) = splitAt 6 text

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randoms :: RandomGen g => g -> [a]
  randomRIO :: (a, a) -> IO a
  randomIO :: IO a
  randomRs range = unfoldr (Just . randomR range)
  randoms = unfoldr (Just . random)
  randomRIO = getStdRandom . randomR
  randomIO = getStdRandom random

-- | Draws 32 bits more than the range needs, so that the remainder's bias is too small to see.
instance Random Integer where
  randomR (a, b) generator = draw 1 0 generator
    where
      count = abs (b - a) + 1
      (low, high) = genRange generator
      base = toInteger high - toInteger low + 1
      draw outcomes !n g
        | outcomes >= shiftL count 32 = (min a b + n `mod` count, g)
        | otherwise = case next g of
            (digit, g') -> draw (outcomes * base) (n * base + toInteger digit - toInteger low) g'
  random = first (toInteger :: Int -> Integer) . random

enumerated :: (Enum a, RandomGen g) => (a, a) -> g -> (a, g)
enumerated (a, b) = first (toEnum . fromInteger) . randomR (toInteger (fromEnum a), toInteger (fromEnum b))

instance Random Int where
  randomR = enumerated
  random = enumerated (minBound, maxBound)

instance Random Char where
  randomR = enumerated
  random = enumerated (minBound, maxBound)

instance Random Bool where
  randomR = enumerated
  random = enumerated (minBound, maxBound)

-- | At least 0 and less than 1.
fraction :: forall a g. (RealFloat a, RandomGen g) => g -> (a, g)
fraction = first (`encodeFloat` negate digits) . randomR (0, bit digits - 1)
  where
    digits = floatDigits (0 :: a)

between :: (RealFloat a, RandomGen g) => (a, a) -> g -> (a, g)
between (a, b) = first (\t -> max (min a b) (min (max a b) ((1 - t) * a + t * b))) . fraction

instance Random Float where
  randomR = between
  random = fraction

instance Random Double where
  randomR = between
  random = fraction

-- * The global generator

global :: IORef StdGen
global = unsafePerformIO (getMonotonicTimeNSec >>= newIORef . mkStdGen . fromIntegral)
{-# NOINLINE global #-}

getStdGen, newStdGen :: IO StdGen
getStdGen = readIORef global
newStdGen = getStdRandom split

setStdGen :: StdGen -> IO ()
setStdGen = writeIORef global

getStdRandom :: (StdGen -> (a, StdGen)) -> IO a
getStdRandom f = atomicModifyIORef' global (swap . f)
