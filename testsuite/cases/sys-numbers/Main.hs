-- Seeded numbers of every size through the conversions that must be exact. Each line is a digest of many.
import Data.Bits
import Data.Char (ord)
import Data.List (foldl')
import Data.Ratio ((%))
import Data.Word
import GHC.Float (castWord32ToFloat, castWord64ToDouble)
import Numeric

seeds :: [Word64]
seeds = map (\x -> x `xor` shiftR x 29) (iterate (\x -> x * 6364136223846793005 + 1442695040888963407) 7)

digest :: Show a => String -> [a] -> IO ()
digest name values = putStrLn (name ++ " " ++ show (foldl' step 0 (show values)))
  where
    step :: Int -> Char -> Int
    step hash c = (hash * 131 + ord c) `rem` 1000000007

doubles :: [Double]
doubles = filter (not . isNaN) (take 150 (map castWord64ToDouble seeds)) ++ everyday ++ edges
  where
    everyday = [fromIntegral (s `rem` 200001) / 10 ^^ (shiftR s 40 `rem` 9) - 50 | s <- take 150 seeds]
    edges = [2 ^^ e | e <- [-1074, -1023, -1022, -44, 52, 53, 63, 64, 1023 :: Int]] ++ [1e22, 1e23, -2 ^ 63, 0.5, 2.5, -0.0]

floats :: [Float]
floats = filter (not . isNaN) (take 150 (map (castWord32ToFloat . fromIntegral) seeds)) ++ [2 ^^ e | e <- [-149, -140 .. 127]]

integers :: [Integer]
integers = concat [[n, negate n] | n <- [1, 2, 10] ++ [2 ^ e + d | e <- [62, 63, 64, 128], d <- [-1, 0, 1]] ++ random]
  where
    random = [foldl' (\high s -> shiftL high 64 + toInteger s) 0 (take n (drop (9 * n) seeds)) | n <- [1 .. 5]]

floating :: (RealFloat a, Show a, Read a) => String -> [a] -> IO ()
floating name xs = do
  digest (name ++ " show") xs
  print (all (\x -> read (show x) == x) xs)
  digest "decode" [(decodeFloat x, exponent x, significand x, scaleFloat (-7) x, toRational x) | x <- xs]
  digest "round" [[truncate x, round x, floor x, ceiling x :: Integer] | x <- xs]
  digest "fraction" [properFraction x `asTypeOf` (0 :: Integer, x) | x <- xs]
  digest "formats" [f d x "" | x <- take 40 (reverse xs), f <- [showEFloat, showFFloat, showGFloat], d <- [Nothing, Just 0, Just 3]]
  digest "bases" [(floatToDigits 7 (abs x), showHFloat x "") | x <- take 25 (reverse xs)]
  digest "fromInteger" (map fromInteger integers `asTypeOf` xs)
  digest "fromRational" ([fromRational (n % d) | n <- integers, d <- take 12 (reverse integers)] `asTypeOf` xs)
  digest "ties" ([fromRational (toRational x * k) | x <- xs, k <- [1 / 2, 3 / 2]] `asTypeOf` xs)

main :: IO ()
main = do
  floating "Double" doubles
  floating "Float" floats
  let pairs = [(a, b) | a <- 0 : integers, b <- integers]
  digest "ring" [(a + b, a - b, a * b, compare a b, a == b) | (a, b) <- pairs]
  digest "division" [(quot a b, rem a b, div a b, mod a b, quotRem a b, divMod a b, gcd a b) | (a, b) <- pairs]
  digest "bits" [(a .&. b, a .|. b, xor a b) | (a, b) <- pairs]
  digest "shifts" [(shiftL a n, shiftR a n, testBit a n, popCount a, complement a) | a <- integers, n <- [0, 1, 62, 63, 64, 200]]
  digest "narrowing" [(fromInteger a :: Int, fromInteger a :: Word, fromInteger a :: Word8) | a <- integers]
