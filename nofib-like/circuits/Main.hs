-- | Lazy streams: a synchronous circuit, in which each wire is the list of its values.
module Main (main) where

import Data.List (foldl', mapAccumL, transpose)
import System.Environment (getArgs)

type Wire = [Bool]

-- | The least significant wire comes first.
type Bus = [Wire]

and2, or2, xor2 :: Wire -> Wire -> Wire
and2 = zipWith (&&)
or2 = zipWith (||)
xor2 = zipWith (/=)

-- | Delays a bus by one cycle. The width is given, so that the input may depend on the output.
register :: Int -> Int -> Bus -> Bus
register width initial bus = [odd (initial `div` 2 ^ i) : bus !! i | i <- [0 .. width - 1]]

adder :: Bus -> Bus -> Bus
adder as bs = snd (mapAccumL fullAdder (repeat False) (zip as bs))
  where
    fullAdder carry (a, b) = let half = xor2 a b in (or2 (and2 a b) (and2 half carry), xor2 half carry)

-- | A linear feedback shift register.
noise :: Bus
noise = register 16 1 (foldr1 xor2 [noise !! tap | tap <- [15, 13, 12, 10]] : noise)

accumulator :: Bus -> Bus
accumulator input = total where total = register 16 0 (adder total input)

samples :: Bus -> [Int]
samples = map (foldr (\bit rest -> fromEnum bit + 2 * rest) 0) . transpose

main :: IO ()
main = do
  [cycles] <- map read <$> getArgs
  print (foldl' (\h n -> (h * 31 + n) `mod` 1000000007) 0 (take cycles (samples (accumulator (accumulator noise)))))
