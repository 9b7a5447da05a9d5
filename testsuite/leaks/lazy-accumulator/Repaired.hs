{-# LANGUAGE BangPatterns #-}

-- | The accumulator has a bang.
module Main (main) where

checksum :: Int -> [Int] -> Maybe Int
checksum total [] = Just total
checksum !total (x : xs)
  | x < 0 = Nothing
  | otherwise = checksum ((total * 31 + x) `mod` 1000003) xs

main :: IO ()
main = print (checksum 0 [1 .. 300000])
