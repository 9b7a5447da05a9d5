-- | Arrays and floating point: heat spreads over a plate, one immutable array for each step.
module Main (main) where

import Data.Array
import System.Environment (getArgs)

type Plate = Array (Int, Int) Double

initial :: Int -> Plate
initial size = accumArray (+) 0 ((0, 0), (size, size)) ([((0, j), 100) | j <- [0 .. size]] ++ [((i, 0), 40) | i <- [0 .. size]])

relax :: Plate -> Plate
relax plate = plate // [((i, j), average i j) | i <- [1 .. rows - 1], j <- [1 .. columns - 1]]
  where
    (_, (rows, columns)) = bounds plate
    average i j = sum [plate ! cell | cell <- [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]] / 4

-- | Steps until the time is up or nothing changes.
settle :: Int -> Plate -> Plate
settle steps plate
  | steps == 0 || change < 1e-9 = plate
  | otherwise = settle (steps - 1) next
  where
    next = relax plate
    change = maximum (zipWith (\a b -> abs (a - b)) (elems plate) (elems next))

main :: IO ()
main = do
  [size, steps] <- map read <$> getArgs
  let plate = settle steps (initial size)
  mapM_ (\i -> print (plate ! (i, i))) [0, 10 .. size]
