-- | Terms and types of the lambda calculus with @let@.
module Syntax (Term (..), Type (..), Scheme (..), variables, substitute) where

import Data.Maybe (fromMaybe)

data Term = Var String | Lambda String Term | Apply Term Term | Let String Term Term

infixr 5 :->

data Type = Unknown Int | Base | List Type | Type :-> Type deriving (Eq)

data Scheme = Forall [Int] Type

variables :: Type -> [Int]
variables (Unknown n) = [n]
variables Base = []
variables (List t) = variables t
variables (a :-> b) = variables a ++ variables b

substitute :: [(Int, Type)] -> Type -> Type
substitute pairs t@(Unknown n) = fromMaybe t (lookup n pairs)
substitute _ Base = Base
substitute pairs (List t) = List (substitute pairs t)
substitute pairs (a :-> b) = substitute pairs a :-> substitute pairs b
