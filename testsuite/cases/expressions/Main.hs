-- Every form of expression in the Report, chapter 3.
module Main (main) where

import qualified Data.List as L
import Prelude hiding (lookup)
import qualified Prelude as P

infixr 5 +++
infixl 6 `minus`, |-|
infix 4 ===

(+++), (|-|) :: String -> String -> String
a +++ b = "(" ++ a ++ "+" ++ b ++ ")"
(|-|) a b = "(" ++ a ++ "-" ++ b ++ ")"

minus :: Int -> Int -> Int
a `minus` b = a - b

(===) :: Int -> Int -> Bool
(===) = (==)

-- Without a declaration an operator is infixl 9.
(%%) :: Int -> Int -> Int
a %% b = 10 * a + b

(<.>) :: (b -> c) -> (a -> b) -> a -> c
(f <.> g) x = f (g x)

lookup :: Int
lookup = 7

main :: IO ()
main = do
  putStrLn ("a" +++ "b" +++ "c" |-| "d" |-| "e")
  print (10 `minus` 3 `minus` 2 === 5, 1 %% 2 %% 3 * 2, 2 ^ 3 ^ 2)
  print (-3 ^ 2, -3 `mod` 2, (-3) `mod` 2, -1 - 1, 1 == -1, negate 1 + 2, [-1, - 2])
  print (map (subtract 1) [1, 2], map (2 ^) [1, 2], map (^ 2) [3], map (`div` 2) [7], map (7 `div`) [2])
  print ((1 + 2 +) 3, (+ 2 * 3) 1, (-) 5 3, (: []) 'x', ('x' :) "y", ($ 3) succ, (- 5 +) 1)
  print ((show <.> succ) 1, lookup, P.lookup 1 [(1, 'a')], 1 P.+ 2 P.* 3, [1, 2] L.\\ [1], [1] `L.union` [2])
  let a ## b = a - b
      infixr 0 ##
  print (10 ## 3 ## 2)
  let minus a b = a - b in print (2 * 5 `minus` 1)
  print ((\x (y, _) [z] -> x + y + z) 1 (2, ()) [3], (\_ -> 1) undefined)
  print (1 + if lookup > 3 then 10 else 20 + 5, 2 * let x = 3 in x + 1, 1 + case 1 of n -> n * 5)
  print ((), (,) 1 'a', (,,) 1 2 3, (1, 2, 3, 4, 5, 6, 7), (:) 1 [], [[], [()]])
  print ([1 .. 5], [5 .. 1], [1, 3 .. 8], [5, 3 .. -2], take 3 [7 ..], take 3 [0, -5 ..], take 2 [1, 1 .. 1])
  print (['a' .. 'e'], ['a', 'c' .. 'i'], [False ..], [GT, EQ ..], [1.0, 1.5 .. 3.2], [1.0 .. 3.5])
  print [(x, y) | x <- [1 .. 4], odd x, let z = x * x; w = z + 1, y <- [z .. w], y /= 2]
  print ([x | Just x <- [Just 1, Nothing, Just 3]], [() | False], [1 | True], [x | x <- "ab", x <- [x, x]])
  print (take 4 [(a, b) | a <- [1 ..], b <- [1 .. a], a + b > 3])
  print (let xs = 1 : map (* 2) xs; (ev, od) = (0 : map succ od, map succ ev) in (take 4 xs, take 3 od))
  print (let in 1, let {} in 2, (fromIntegral :: Int -> Double) 3, (1 :: Int) + 2 :: Int)
  print (do { x <- [1, 2]; let { y = x * 2 }; Just z <- [Nothing, Just y]; [(), ()]; return z })
  print (do { (x : _) <- Just ""; return x }, do 5, do { x <- Right 1; Left "no"; return x })
  print ((do { a <- (+ 1); b <- (* 2); return (a, b) }) 5)
  let x = 1
  let f y = x + y
  x <- return (x + 10)
  print (f x)
