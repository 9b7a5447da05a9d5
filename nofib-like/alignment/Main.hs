-- | Arrays: sequence alignment by dynamic programming in a lazy table.
module Main (main) where

import Data.Array
import System.Environment (getArgs)

data Step = Keep | Change | Insert | Delete deriving (Enum, Eq, Ord)

align :: Eq a => [a] -> [a] -> (Int, [Step])
align xs ys = reverse <$> table ! (m, n)
  where
    (m, n) = (length xs, length ys)
    (left, right) = (listArray (1, m) xs, listArray (1, n) ys)
    table = array ((0, 0), (m, n)) [((i, j), best i j) | i <- [0 .. m], j <- [0 .. n]]
    best 0 0 = (0, [])
    best i j =
      minimum $
        [extend 2 Delete (i - 1, j) | i > 0]
          ++ [extend 2 Insert (i, j - 1) | j > 0]
          ++ [if left ! i == right ! j then extend 0 Keep (i - 1, j - 1) else extend 3 Change (i - 1, j - 1) | i > 0, j > 0]
    extend price step from = let (cost, steps) = table ! from in (cost + price, step : steps)

strand :: Int -> Int -> String
strand size seed = take size ["ACGT" !! (r `div` 64 `mod` 4) | r <- iterate (\r -> (r * 75 + 74) `mod` 65537) seed]

main :: IO ()
main = do
  [size, count] <- map read <$> getArgs
  sequence_
    [ print (cost, [length (filter (== kind) steps) | kind <- [Keep ..]])
    | seed <- [1 .. count]
    , let (cost, steps) = align (strand size seed) (strand size (seed + 1000))
    ]
