-- | Vectors in three dimensions, which also serve as colours.
module Vector (Vector (..), (<+>), (<->), (*>>), dot, unit) where

data Vector = Vector Double Double Double

infixl 6 <+>, <->
infixr 7 *>>

(<+>), (<->) :: Vector -> Vector -> Vector
Vector a b c <+> Vector x y z = Vector (a + x) (b + y) (c + z)
u <-> v = u <+> (-1) *>> v

(*>>) :: Double -> Vector -> Vector
k *>> Vector x y z = Vector (k * x) (k * y) (k * z)

dot :: Vector -> Vector -> Double
dot (Vector a b c) (Vector x y z) = a * x + b * y + c * z

unit :: Vector -> Vector
unit v = recip (sqrt (dot v v)) *>> v
