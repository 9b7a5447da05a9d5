-- | Search: Connect Four against itself, by alpha-beta over a lazy game tree.
module Main (main) where

import Data.List (maximumBy, tails, transpose)
import Data.Maybe (catMaybes)
import Data.Ord (comparing)
import System.Environment (getArgs)

data Player = Red | Yellow deriving (Eq, Show)

-- | Who moves next, and the columns from the bottom up.
data Position = Position Player [[Player]]

data Tree a = Node a [Tree a]

moves :: Position -> [Position]
moves (Position player columns) =
  [ Position (if player == Red then Yellow else Red) (left ++ (column ++ [player]) : right)
  | n <- [3, 2, 4, 1, 5, 0, 6]
  , (left, column : right) <- [splitAt n columns]
  , length column < 6
  ]

-- | All lines of four cells.
windows :: [[Player]] -> [[Maybe Player]]
windows columns = [[a, b, c, d] | line <- grid ++ transpose grid ++ slant grid ++ slant (reverse grid), a : b : c : d : _ <- tails line]
  where
    grid = [take 6 (map Just column ++ repeat Nothing) | column <- columns]
    slant rows = map concat (transpose (zipWith (\n row -> replicate n [] ++ map pure row) [0 ..] rows))

-- | How good a position is for the player who moves next.
score :: Position -> Int
score (Position player columns) = sum (map value (windows columns))
  where
    value window = case catMaybes window of
      p : ps | all (== p) ps -> (if p == player then id else negate) ([1, 5, 30, 100000] !! length ps)
      _ -> 0

gameTree :: Position -> Tree (Position, Int)
gameTree position = Node (position, value) (if abs value > 50000 then [] else map gameTree (moves position))
  where
    value = score position

alphaBeta :: Int -> Int -> Int -> Tree (Position, Int) -> Int
alphaBeta depth alpha beta (Node (_, value) children)
  | depth == 0 || null children = value
  | otherwise = go alpha children
  where
    go best (child : rest) | best < beta = go (max best (negate (alphaBeta (depth - 1) (-beta) (-best) child))) rest
    go best _ = best

play :: Int -> Tree (Position, Int) -> [Int]
play _ (Node _ []) = []
play depth (Node (_, value) children) = value : play depth best
  where
    best = snd (maximumBy (comparing fst) [(negate (alphaBeta depth (-1000000) 1000000 c), c) | c <- children])

main :: IO ()
main = do
  [depth] <- map read <$> getArgs
  print (play (depth - 1) (gameTree (Position Red (replicate 7 []))))
