-- | Symbolic: repeated differentiation with algebraic simplification.
module Main (main) where

import System.Environment (getArgs)

data Expr
  = Number Integer
  | X
  | Sum Expr Expr
  | Product Expr Expr
  | Power Expr Integer
  | Sin Expr
  | Cos Expr
  | Exp Expr
  deriving (Eq, Ord)

differentiate :: Expr -> Expr
differentiate (Number _) = Number 0
differentiate X = Number 1
differentiate (Sum a b) = Sum (differentiate a) (differentiate b)
differentiate (Product a b) = Sum (Product (differentiate a) b) (Product a (differentiate b))
differentiate (Power a n) = Product (Product (Number n) (Power a (n - 1))) (differentiate a)
differentiate (Sin a) = Product (Cos a) (differentiate a)
differentiate (Cos a) = Product (Product (Number (-1)) (Sin a)) (differentiate a)
differentiate (Exp a) = Product (Exp a) (differentiate a)

simplify :: Expr -> Expr
simplify (Sum a b) = add (simplify a) (simplify b)
simplify (Product a b) = multiply (simplify a) (simplify b)
simplify (Power _ 0) = Number 1
simplify (Power a 1) = simplify a
simplify (Power a n) = Power (simplify a) n
simplify (Sin a) = Sin (simplify a)
simplify (Cos a) = Cos (simplify a)
simplify (Exp a) = Exp (simplify a)
simplify e = e

add :: Expr -> Expr -> Expr
add (Number a) (Number b) = Number (a + b)
add (Number 0) e = e
add a b = case compare a b of
  LT -> Sum a b
  EQ -> multiply (Number 2) a
  GT -> add b a

multiply :: Expr -> Expr -> Expr
multiply (Number a) (Number b) = Number (a * b)
multiply (Number 0) _ = Number 0
multiply (Number 1) e = e
multiply (Number a) (Product (Number b) e) = multiply (Number (a * b)) e
multiply a b = case compare a b of
  LT -> Product a b
  EQ -> Power a 2
  GT -> multiply b a

valueAt :: Double -> Expr -> Double
valueAt _ (Number n) = fromInteger n
valueAt x X = x
valueAt x (Sum a b) = valueAt x a + valueAt x b
valueAt x (Product a b) = valueAt x a * valueAt x b
valueAt x (Power a n) = valueAt x a ^ n
valueAt x (Sin a) = sin (valueAt x a)
valueAt x (Cos a) = cos (valueAt x a)
valueAt x (Exp a) = exp (valueAt x a)

formula :: Integer -> Expr
formula k = Product (Sin (Sum (Power X 2) (Number k))) (Exp (Product X (Cos X)))

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  sequence_ [print (valueAt 0.5 (iterate (simplify . differentiate) (formula k) !! 7)) | k <- [1 .. count]]
