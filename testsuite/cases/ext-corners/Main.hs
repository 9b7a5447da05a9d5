{-# LANGUAGE BangPatterns, ConstraintKinds, GADTs, KindSignatures, OverloadedStrings, PatternSynonyms, ScopedTypeVariables #-}
-- Extensions where they meet, and folds whose operators are lazy.
module Main (main) where

import Data.Kind (Constraint, Type)
import Data.Traversable (foldMapDefault)

data Some (c :: Type -> Constraint) where
  Some :: c a => a -> Some c

-- Eq and Show come from superclasses of a constraint that was a variable.
class (Ord a, Show a) => Item a
instance Item Bool

describe :: Some Item -> String
describe (Some x) = show (x, x == x)

data Marked = Marked Int Int [String] deriving Show

pattern Point :: Int -> Int -> Marked
pattern Point {across, down} <- Marked across down _
  where Point x y = Marked x y ["rebuilt"]

-- IsString is inferred, though Data.String is not imported.
suffixed x = x <> "!"

data Peano = Zero | Next Peano

instance Num Peano where
  Zero + n = n
  Next m + n = Next (m + n)
  Zero * _ = Zero
  Next m * n = n + m * n
  fromInteger n = if n == 0 then Zero else Next (fromInteger (n - 1))
  negate = id
  abs = id
  signum = id

positive :: Peano -> Bool
positive Zero = False
positive _ = True

main :: IO ()
main = do
  putStrLn (describe (Some True))
  print (Marked 1 2 ["original"]) {down = 5}
  putStrLn (suffixed "hello")
  print (positive (sum [1, undefined]), positive (product [0, undefined]), positive (2 ^ (3 :: Int)))
  print (take 3 (foldMapDefault show [1 :: Int ..]))
  -- A bang under a signature does not make its binding strict.
  print (let (!x :: Int) = undefined; (!(y, _) :: (Int, Int)) = (1, x) in y)
