-- | Monads and symbols: infers the types of all small terms.
module Main (main) where

import Data.Either (partitionEithers)
import Infer
import Syntax
import System.Environment (getArgs)

builtins :: [(String, Scheme)]
builtins =
  [ ("cons", Forall [0] (a :-> List a :-> List a))
  , ("fold", Forall [0, 1] ((a :-> b :-> b) :-> b :-> List a :-> b))
  , ("zero", Forall [] Base)
  ]
  where
    a = Unknown 0
    b = Unknown 1

terms :: [String] -> Int -> [Term]
terms scope 0 = map Var scope
terms scope size =
  map (Lambda name) (terms (name : scope) (size - 1))
    ++ [Apply f a | n <- [0 .. size - 1], f <- terms scope n, a <- terms scope (size - 1 - n)]
    ++ [Let name d b | n <- [1 .. size - 1], d <- terms scope n, b <- terms (name : scope) (size - 1 - n)]
  where
    name = 'x' : show (length scope)

-- | How many of the terms are wrong and how many right, and how many variables their types mention.
census :: [Term] -> (Int, Int, Int)
census candidates = (length errors, length types, sum (map (length . variables) types))
  where
    (errors, types) = partitionEithers (map (typeOf builtins) candidates)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  mapM_ (print . census . take count . terms (map fst builtins)) [0 .. 6]
