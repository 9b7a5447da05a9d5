-- | Search: Sudoku by pruning candidates and splitting the cell that has fewest.
module Main (main) where

import Data.List (transpose, (\\))
import System.Environment (getArgs)

type Grid = [[String]]

chunks :: Int -> [a] -> [[a]]
chunks _ [] = []
chunks n xs = take n xs : chunks n (drop n xs)

-- | Each view turns some kind of unit into rows, and is its own inverse.
views :: [Grid -> Grid]
views = [id, transpose, map concat . concatMap transpose . chunks 3 . map (chunks 3)]

prune :: Grid -> Grid
prune grid = foldl (\g view -> view (map pruneRow (view g))) grid views
  where
    pruneRow row = let fixed = [d | [d] <- row] in [if length cell == 1 then cell else cell \\ fixed | cell <- row]

consistent :: Grid -> Bool
consistent grid = not (any (any null) grid) && and [distinct [d | [d] <- row] | view <- views, row <- view grid]
  where
    distinct [] = True
    distinct (d : ds) = d `notElem` ds && distinct ds

solutions :: Grid -> [Grid]
solutions grid
  | not (consistent pruned) = []
  | null open = [pruned]
  | otherwise = case break ((== minimum open) . length) cells of
      (before, cell : after) -> concat [solutions (chunks 9 (before ++ [d] : after)) | d <- cell]
      _ -> []
  where
    pruned = prune grid
    cells = concat pruned
    open = filter (> 1) (map length cells)

-- | A full grid, from which each seed hides different cells.
puzzle :: Int -> Grid
puzzle seed = [[cell r c | c <- [0 .. 8]] | r <- [0 .. 8]]
  where
    cell r c
      | (r * 9 + c + seed) ^ (3 :: Int) `mod` 101 < 33 = show ((3 * r + r `div` 3 + c) `mod` 9 + 1)
      | otherwise = ['1' .. '9']

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  sequence_ [putStrLn (concat (concat (last (take 100 (solutions (puzzle seed)))))) | seed <- [1 .. count]]
