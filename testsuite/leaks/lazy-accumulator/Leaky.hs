-- | One way out of the loop ignores the accumulator, so it is never forced on the way.
--
-- Finding: thunk-chain from checksum
module Main (main) where

checksum :: Int -> [Int] -> Maybe Int
checksum total [] = Just total
checksum total (x : xs)
  | x < 0 = Nothing
  | otherwise = checksum ((total * 31 + x) `mod` 1000003) xs

main :: IO ()
main = print (checksum 0 [1 .. 300000])
