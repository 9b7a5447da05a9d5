-- Programs that mean the right thing only if generalisation and defaulting follow the Report.
module Main (main) where

import Data.List (genericLength)

default (Int, Float)

type Pair a = (a, a)
type Table k = [] (k, String)
type Apply f a = f a
type Function = (->) Int
data Rose f a = Rose a (f (Rose f a))
data Phantom a = Phantom
data Void

-- The monomorphism restriction leaves these to be fixed by their uses.
limit = 2 ^ 62
plus = (+)

twice f = f . f
pairUp x = let dup y = (y, y) in (dup x, dup 'c')
average xs = sum xs / genericLength xs

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

-- A signature breaks the cycle, so `helper` is generalised before `signed` is checked.
signed :: Eq a => a -> Bool
signed x = x == x || helper True || helper 'c'
helper y = y <= y || signed True

(identity, constant) = (id, const)

outer x = let inner y = show x ++ show y in inner 'a' ++ inner True

swapPair :: Pair a -> (,) a a
swapPair (a, b) = (b, a)

successor :: Function Int
successor = (+ 1)

sizeOf :: Rose [] a -> Int
sizeOf (Rose _ children) = 1 + sum (map sizeOf children)

main = do
  print (2 ^ 64, 1 / 3, fromIntegral (length "abc") * 1.1, truncate 1e5)
  print (limit * (4 :: Integer), plus 1 (0.1 :: Double))
  print (twice (* 2) 3, twice ('a' :) "", twice twice succ 'a', pairUp True)
  print (average [1, 2, 4], average [1, 2, 4 :: Double])
  print (isEven 10, isOdd (7.0 :: Double), signed (), helper "s")
  print (identity 1, identity 'a', constant True (), outer 1.5)
  print (swapPair (1, 2), successor 1, [(1, "a")] :: Table Int, Just 1 :: Apply Maybe Int)
  print (sizeOf (Rose (Phantom :: Phantom Void) [Rose Phantom [], Rose Phantom []]))
  let number :: Num a => a
      number = 3
      none = []
  print (number :: Int, number :: Double, 'a' : none, True : none, read "5" + 1, toEnum 65 :: Char)
