{-# LANGUAGE GADTs, KindSignatures, RankNTypes, StandaloneDeriving #-}
-- Matching on a GADT refines types and brings dictionaries into scope.
module Main (main) where

import Data.Kind

data Term :: Type -> Type where
  Number :: Int -> Term Int
  Add, Multiply :: Term Int -> Term Int -> Term Int
  Equal :: (Eq a, Show a) => Term a -> Term a -> Term Bool
  If :: { condition :: Term Bool, yes, no :: Term a } -> Term a
  Pair :: Term a -> Term b -> Term (a, b)
  First :: Term (a, b) -> Term a

deriving instance Show (Term a)

eval :: Term a -> a
eval (Number n) = n
eval (Add a b) = eval a + eval b
eval (Multiply a b) = eval a * eval b
eval (Equal a b) = eval a == eval b
eval If { condition = c, yes = t, no = e } = if eval c then eval t else eval e
eval (Pair a b) = (eval a, eval b)
eval (First p) = fst (eval p)

data Rep a where
  IntRep :: Rep Int
  DoubleRep :: Rep Double
  ListRep :: Rep a -> Rep [a]

data Same a b where Refl :: Same a a

same :: Rep a -> Rep b -> Maybe (Same a b)
same IntRep IntRep = Just Refl
same DoubleRep DoubleRep = Just Refl
same (ListRep a) (ListRep b) = case same a b of
  Just Refl -> Just Refl
  Nothing -> Nothing
same _ _ = Nothing

data Dynamic where Dynamic :: Rep a -> a -> Dynamic

open :: Rep a -> Dynamic -> [a]
open wanted (Dynamic rep value) = case same wanted rep of
  Just Refl -> [value]
  Nothing -> []

-- The same variable is an Int in one branch and a list in another: no code may leave its branch.
weight :: Rep a -> a -> Double
weight IntRep n = fromIntegral (n + 1)
weight DoubleRep x = x * 2
weight (ListRep rep) xs = sum (map (weight rep) xs)

data Z
data S n
data Vector n a where
  Nil :: Vector Z a
  (:>) :: a -> Vector n a -> Vector (S n) a
infixr 5 :>

dot :: Num a => Vector n a -> Vector n a -> a
dot Nil Nil = 0
dot (a :> as) (b :> bs) = a * b + dot as bs

increment :: (a ~ Int) => a -> a
increment = (+ 1)

main :: IO ()
main = do
  let term = If (Equal (Add (Number 1) (Number 2)) (Number 3)) (First (Pair (Number (-4)) (Number 0))) (Number 5)
  print (term, eval (Pair term (Multiply term term)))
  let values = [Dynamic IntRep 1, Dynamic (ListRep IntRep) [2, 3], Dynamic DoubleRep 0.25]
  print (concatMap (open (ListRep IntRep)) values, [weight rep value | Dynamic rep value <- values])
  print (dot (1 :> 2 :> Nil) (3 :> 4 :> Nil), increment 1)
