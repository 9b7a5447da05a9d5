{-# LANGUAGE ConstraintKinds, DeriveFoldable, DeriveFunctor, KindSignatures, ScopedTypeVariables, StandaloneDeriving #-}
{-# LANGUAGE GADTs #-}
-- Refinement in nested patterns, records, contexts, local signatures and derived instances.
import Data.Kind (Type)

data Expr :: Type -> Type where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Pair :: { left :: Expr a, right :: Expr b } -> Expr (a, b)
  First :: Expr (a, b) -> Expr a
  Equals :: (Eq a, Show a) => Expr a -> Expr a -> Expr Bool

deriving instance Show (Expr a)

eval :: Expr a -> a
eval (Number n) = n + 0
eval (Truth b) = b
eval (If c t e) = if eval c then eval t else eval e
eval Pair { right = r, left = l } = (eval l, eval r)
eval (First (Pair l _)) = eval l
eval (First p) = fst (eval p)
eval (Equals a b) = eval a == eval b

data Rep a where
  RInt :: Rep Int
  RList :: Rep a -> Rep [a]
  RFun :: Rep a -> Rep b -> Rep (a -> b)

data Equal a b where
  Refl :: Equal a a

same :: Rep a -> Rep b -> Maybe (Equal a b)
same RInt RInt = Just Refl
same (RList a) (RList b) = do
  Refl <- same a b
  pure Refl
same (RFun a b) (RFun c d) | Just Refl <- same a c, Just Refl <- same b d = Just Refl
same _ _ = Nothing

data Dynamic = forall a. Dynamic (Rep a) a

apply :: Dynamic -> Dynamic -> Maybe Dynamic
apply (Dynamic (RFun from to) f) (Dynamic rep x) = case same from rep of
  Just Refl -> Just (Dynamic to (f x))
  Nothing -> Nothing
apply _ _ = Nothing

render :: forall a. Rep a -> a -> String
render RInt n = show n
render (RList rep) xs = unwords (map (render rep) xs)
render RFun {} _ = "<function>"

zero :: Rep a -> a
zero rep = case rep of
  RInt -> 0
  RList _ -> []
  RFun _ to -> const (zero to)

data Zero
data Succ n

data Vec n a where
  Nil :: Vec Zero a
  (:>) :: a -> Vec n a -> Vec (Succ n) a
infixr 5 :>

deriving instance Show a => Show (Vec n a)
deriving instance Eq a => Eq (Vec n a)
deriving instance Functor (Vec n)
deriving instance Foldable (Vec n)

zipVec :: Vec n a -> Vec n b -> Vec n (a, b)
zipVec Nil Nil = Nil
zipVec (x :> xs) (y :> ys) = (x, y) :> zipVec xs ys

data Dict c where
  Dict :: c => Dict c

viaDict :: Dict (Show a, Ord a) -> a -> a -> String
viaDict Dict x y = show (max x y)

succInt :: a ~ Int => a -> a
succInt = (+ 1)

main :: IO ()
main = do
  let term = If (Equals (Number 1) (First (Pair (Number 1) (Truth False)))) (Number 2) (Number 3)
  print (eval term, eval (left (Pair term term)))
  print term
  case apply (Dynamic (RFun RInt (RList RInt)) (replicate 3)) (Dynamic RInt 7) of
    Just (Dynamic rep x) -> putStrLn (render rep x)
    Nothing -> putStrLn "ill-typed"
  print (zero (RFun RInt RInt) 5)
  let v = 1 :> 2 :> Nil
  print (zipVec v (fmap show v), sum v, v == v)
  putStrLn (viaDict Dict 'a' 'b')
  print (succInt 1)
