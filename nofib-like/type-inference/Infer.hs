-- | Hindley-Milner inference in a monad of state and failure.
module Infer (typeOf) where

import Control.Monad (ap, liftM)
import Data.List (nub, (\\))
import Syntax

data Store = Store {supply :: Int, solved :: [(Int, Type)]}

newtype Infer a = Infer {runInfer :: Store -> Either String (a, Store)}

instance Functor Infer where
  fmap = liftM

instance Applicative Infer where
  pure a = Infer (\store -> Right (a, store))
  (<*>) = ap

instance Monad Infer where
  m >>= k = Infer (either Left (uncurry (runInfer . k)) . runInfer m)

failure :: String -> Infer a
failure = Infer . const . Left

fresh :: Infer Type
fresh = Infer (\store -> Right (Unknown (supply store), store {supply = supply store + 1}))

resolve :: Type -> Infer Type
resolve t@(Unknown n) = Infer (\store -> Right (lookup n (solved store), store)) >>= maybe (pure t) resolve
resolve Base = pure Base
resolve (List t) = List <$> resolve t
resolve (a :-> b) = (:->) <$> resolve a <*> resolve b

unify :: Type -> Type -> Infer ()
unify left right = do
  pair <- (,) <$> resolve left <*> resolve right
  case pair of
    (a, b) | a == b -> pure ()
    (Unknown n, t) -> bind n t
    (t, Unknown n) -> bind n t
    (List a, List b) -> unify a b
    (a :-> b, c :-> d) -> unify a c >> unify b d
    _ -> failure "mismatch"
  where
    bind n t
      | n `elem` variables t = failure "infinite type"
      | otherwise = Infer (\store -> Right ((), store {solved = (n, t) : solved store}))

infer :: [(String, Scheme)] -> Term -> Infer Type
infer scope (Var name) = case lookup name scope of
  Nothing -> failure "unbound"
  Just (Forall bound t) -> (\types -> substitute (zip bound types) t) <$> mapM (const fresh) bound
infer scope (Lambda name body) = do
  argument <- fresh
  (argument :->) <$> infer ((name, Forall [] argument) : scope) body
infer scope (Apply f a) = do
  function <- infer scope f
  argument <- infer scope a
  result <- fresh
  unify function (argument :-> result)
  pure result
infer scope (Let name definition body) = do
  t <- infer scope definition >>= resolve
  fixed <- mapM resolve [Unknown n | (_, Forall bound s) <- scope, n <- variables s, n `notElem` bound]
  infer ((name, Forall (nub (variables t) \\ concatMap variables fixed) t) : scope) body

typeOf :: [(String, Scheme)] -> Term -> Either String Type
typeOf scope term = fst <$> runInfer (infer scope term >>= resolve) (Store 0 [])
