-- The collector evaluates selector thunks: otherwise `after` would hold all of `before`.
module Main (main) where

split :: Int -> [Int] -> ([Int], [Int])
split _ [] = ([], [])
split limit (x : xs)
  | x > limit = ([], xs)
  | otherwise = let (before, after) = split limit xs in (x : before, after)

surround :: Int -> [Int] -> [Int]
surround limit xs = before ++ [0] ++ take 3 after
  where (before, after) = break (> limit) xs
{-# NOINLINE surround #-}

main :: IO ()
main = do
  print (length (surround 1500000 [1 ..]))
  print (let (before, after) = split 1500000 [2 ..] in length (before ++ take 1 after))
  print (map length (lines (replicate 1500000 'x' ++ "\nshort")))
