-- | `length` keeps the whole list while `sum` walks it.
--
-- Finding: idle from readings, held by mean
module Main (main) where

readings :: Int -> [Double]
readings n = [fromIntegral (i * i `mod` 101) | i <- [1 .. n]]

mean :: [Double] -> Double
mean xs = sum xs / fromIntegral (length xs)

main :: IO ()
main = print (mean (readings 200000))
