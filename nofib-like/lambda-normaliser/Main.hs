-- | Symbolic: Church arithmetic, normalised by substitution on de Bruijn terms.
module Main (main) where

import System.Environment (getArgs)

data Term = Var Int | Lam Term | Term :@ Term

infixl 9 :@

-- | Rewrites each variable, given the number of binders above it.
mapVariables :: (Int -> Int -> Term) -> Term -> Term
mapVariables f = go 0
  where
    go depth (Var n) = f depth n
    go depth (Lam body) = Lam (go (depth + 1) body)
    go depth (a :@ b) = go depth a :@ go depth b

shift :: Int -> Term -> Term
shift 0 = id
shift by = mapVariables (\depth n -> Var (if n >= depth then n + by else n))

instantiate :: Term -> Term -> Term
instantiate argument = mapVariables replace
  where
    replace depth n
      | n == depth = shift depth argument
      | n > depth = Var (n - 1)
      | otherwise = Var n

headNormal :: Term -> Term
headNormal (f :@ a) = case headNormal f of
  Lam body -> headNormal (instantiate a body)
  stuck -> stuck :@ a
headNormal term = term

normalise :: Term -> Term
normalise term = case headNormal term of
  Lam body -> Lam (normalise body)
  f :@ a -> normalise f :@ normalise a
  variable -> variable

numeral :: Int -> Term
numeral n = Lam (Lam (iterate (Var 1 :@) (Var 0) !! n))

size :: Term -> Int
size (Var _) = 0
size (Lam body) = size body
size (f :@ a) = 1 + size f + size a

true, false, times, predecessor, isZero, fixpoint, factorial :: Term
true = Lam (Lam (Var 1))
false = Lam (Lam (Var 0))
times = Lam (Lam (Lam (Var 2 :@ (Var 1 :@ Var 0))))
predecessor = Lam (Lam (Lam (Var 2 :@ Lam (Lam (Var 0 :@ (Var 1 :@ Var 3))) :@ Lam (Var 1) :@ Lam (Var 0))))
isZero = Lam (Var 0 :@ Lam false :@ true)
fixpoint = Lam (half :@ half) where half = Lam (Var 1 :@ (Var 0 :@ Var 0))
factorial = fixpoint :@ Lam (Lam (isZero :@ Var 0 :@ numeral 1 :@ (times :@ Var 0 :@ (Var 1 :@ (predecessor :@ Var 0)))))

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  mapM_ (\k -> print (size (normalise (times :@ numeral k :@ (factorial :@ numeral 4))))) [1 .. count]
