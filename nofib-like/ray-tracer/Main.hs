-- | Floating point: traces mirrored spheres over a chequered floor, and draws them in characters.
module Main (main) where

import Scene
import System.Environment (getArgs)
import Vector

scene :: [Object]
scene =
  Object (Floor (-1)) chequer 0.2
    : [Object (Sphere (Vector (2.2 * x) 0 (5 + 2.5 * z)) 1) (const (Vector 0.7 0.3 (z / 3))) 0.5 | x <- [-1, 0, 1], z <- [0, 1, 2]]
  where
    chequer (Vector x _ z) = if even (floor x + floor z :: Int) then Vector 0.9 0.9 0.9 else Vector 0.2 0.2 0.2

brightness :: Double -> Double -> Double
brightness x y = dot (Vector 0.3 0.6 0.1) (trace scene 5 (Ray (Vector 0 1.5 0) (unit (Vector (1.6 * x - 0.8) (0.2 - y) 1))))

-- | Each character is the mean of a square of samples.
picture :: Int -> [String]
picture samples = [[character column row | column <- [0 .. 71]] | row <- [0 .. 23]]
  where
    offsets = [fromIntegral k / fromIntegral samples | k <- [0 .. samples - 1]]
    character column row =
      let values = [brightness ((column + dx) / 72) ((row + dy) / 24) | dx <- offsets, dy <- offsets]
       in " .:-=+*#%@" !! min 9 (truncate (10 * sum values / fromIntegral (length values)))

main :: IO ()
main = do
  [samples] <- map read <$> getArgs
  putStr (unlines (picture samples))
