-- | Containers: Dijkstra's algorithm on a rough square of terrain.
module Main (main) where

import qualified Heap
import qualified Set
import System.Environment (getArgs)

-- | The nodes that can be reached, nearest first, with their distances.
nearestFirst :: Ord node => (node -> [(Int, node)]) -> node -> [(Int, node)]
nearestFirst edges start = go Set.empty (Heap.singleton (0, start))
  where
    go seen frontier = case Heap.minView frontier of
      Nothing -> []
      Just ((distance, node), rest)
        | node `Set.member` seen -> go seen rest
        | otherwise ->
            (distance, node) : go (Set.insert node seen) (foldr Heap.insert rest [(distance + d, n) | (d, n) <- edges node])

terrain :: Int -> (Int, Int) -> [(Int, (Int, Int))]
terrain size (x, y) =
  [ (1 + (a * a * 31 + b * b * b + a * b) `mod` 17, (a, b))
  | (a, b) <- [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
  , all (\n -> n >= 0 && n < size) [a, b]
  ]

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  mapM_ print [found | found@(_, (x, y)) <- nearestFirst (terrain size) (0, 0), x == y, x `mod` 50 == 49]
