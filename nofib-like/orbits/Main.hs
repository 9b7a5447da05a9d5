-- | Floating point: Runge-Kutta integration of gravitating bodies, over a class of vector spaces.
module Main (main) where

import Data.List (foldl', tails)
import System.Environment (getArgs)

infixl 6 .+
infixr 7 .*

class Space v where
  (.+) :: v -> v -> v
  (.*) :: Double -> v -> v

instance Space Double where
  (.+) = (+)
  (.*) = (*)

instance (Space a, Space b) => Space (a, b) where
  (a, b) .+ (c, d) = (a .+ c, b .+ d)
  k .* (a, b) = (k .* a, k .* b)

instance Space a => Space [a] where
  (.+) = zipWith (.+)
  (.*) = map . (.*)

rungeKutta :: Space v => Double -> (v -> v) -> v -> v
rungeKutta h slope y = y .+ (h / 6) .* (a .+ 2 .* b .+ 2 .* c .+ d)
  where
    a = slope y
    b = slope (y .+ (h / 2) .* a)
    c = slope (y .+ (h / 2) .* b)
    d = slope (y .+ h .* c)

type Point = (Double, Double)

-- | The position and velocity of each body.
type System = [(Point, Point)]

masses :: [Double]
masses = [1, 0.001, 0.0003, 0.00005]

distance :: Point -> Point -> Double
distance (a, b) (x, y) = sqrt ((a - x) * (a - x) + (b - y) * (b - y))

gravity :: System -> System
gravity bodies = [(v, foldr (.+) (0, 0) [pull m p q | (m, (q, _)) <- zip masses bodies, q /= p]) | (p, v) <- bodies]
  where
    pull m p q = (m / distance p q ^ (3 :: Int)) .* (q .+ (-1) .* p)

energy :: System -> Double
energy bodies =
  sum
    [ m * distance v (0, 0) ^ (2 :: Int) / 2 - sum [m * n / distance p q | ((q, _), n) <- others]
    | ((p, v), m) : others <- tails (zip bodies masses)
    ]

main :: IO ()
main = do
  [steps] <- map read <$> getArgs
  let start = ((0, 0), (0, 0)) : [((r, 0), (0, recip (sqrt r))) | r <- [1, 2, 3.5]]
      energies = map energy (take steps (iterate (rungeKutta (1000 / fromIntegral steps) gravity) start))
  print (energy start, foldl' max 0 (map (abs . subtract (energy start)) energies))
