-- | Shapes, and the light that a ray brings back from them.
module Scene (Shape (..), Object (..), Ray (..), trace) where

import Data.List (minimumBy)
import Data.Ord (comparing)
import Vector

data Shape = Sphere Vector Double | Floor Double

data Object = Object {shape :: Shape, colour :: Vector -> Vector, gloss :: Double}

data Ray = Ray Vector Vector

distances :: Ray -> Shape -> [Double]
distances (Ray (Vector _ y _) (Vector _ dy _)) (Floor level) = [(level - y) / dy | dy /= 0]
distances (Ray origin direction) (Sphere centre radius)
  | square < 0 = []
  | otherwise = [along - sqrt square, along + sqrt square]
  where
    offset = centre <-> origin
    along = dot offset direction
    square = along * along - dot offset offset + radius * radius

normalAt :: Vector -> Shape -> Vector
normalAt _ (Floor _) = Vector 0 1 0
normalAt point (Sphere centre _) = unit (point <-> centre)

hits :: [Object] -> Ray -> [(Double, Object)]
hits scene ray = [(d, object) | object <- scene, d <- distances ray (shape object), d > 1e-6]

trace :: [Object] -> Int -> Ray -> Vector
trace scene bounces ray@(Ray origin direction) = case hits scene ray of
  found@(_ : _) | bounces > 0 -> shade (minimumBy (comparing fst) found)
  _ -> Vector 0.1 0.1 0.2
  where
    sun = unit (Vector (-1) 2 (-1))
    shade (distance, object) = (0.1 + light) *>> colour object point <+> gloss object *>> reflection
      where
        point = origin <+> distance *>> direction
        normal = normalAt point (shape object)
        light = if null (hits scene (Ray point sun)) then max 0 (dot normal sun) else 0
        reflection = trace scene (bounces - 1) (Ray point (direction <-> (2 * dot direction normal) *>> normal))
