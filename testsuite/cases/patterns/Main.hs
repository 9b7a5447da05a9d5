{-# LANGUAGE BangPatterns #-}
-- What matches, in which order, and what a match evaluates.
module Main (main) where

import Control.Exception

data T = A | B Int | C Int T | T :+: T | D { x, y :: Int } deriving Show
newtype N = N Bool
data Box = Box Bool
data Strict = Strict !Int Int

-- A numeric pattern uses the type's own (==) and fromInteger.
newtype Mod3 = Mod3 Integer
instance Eq Mod3 where Mod3 a == Mod3 b = a `mod` 3 == b `mod` 3
instance Num Mod3 where
  fromInteger = Mod3
  negate (Mod3 a) = Mod3 (negate a)
  Mod3 a + Mod3 b = Mod3 (a + b)
  Mod3 a * Mod3 b = Mod3 (a * b)
  abs = id
  signum = id

residue :: Mod3 -> String
residue 0 = "zero"
residue (-1) = "two"
residue _ = "one"

shape :: T -> String
shape A = "A"
shape (B 0) = "B0"
shape (B n) | n < 0 = "negative" | even n = "even"
shape whole@(C _ inner@(C _ _)) = show (whole, inner)
shape (A :+: r) | B n <- r, let m = n * 2, m > 2 = "sum " ++ show m
shape D { y = 1 } = "y1"
shape C {} = "C"
shape _ = "other"

word :: String -> Int
word "" = 0
word "ab" = 1
word ('a' : 'b' : _) = 2
word ['a', _] = 3
word "é" = 4
word _ = 5

numbers :: Double -> Integer -> Char -> Int
numbers 0.5 _ _ = 1
numbers (-2) 100000000000000000000 _ = 2
numbers 0 (-1) 'x' = 3
numbers _ _ _ = 4

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

(top, Just bottom) = (length bottom, Just "abc")
first : rest@(_ : _) | top > 5 = "no" | otherwise = "yes"

probe :: Show a => a -> IO ()
probe value = (evaluate (length (show value)) >> print value) `catches`
  [ Handler (\(ErrorCall message) -> putStrLn ("error " ++ message))
  , Handler (\(PatternMatchFail _) -> putStrLn "no match") ]

main :: IO ()
main = do
  print (map shape [A, B 0, B (-1), B 2, B 3, C 1 (C 2 A), C 1 A, A :+: B 2, A :+: B 1, D 0 1, D 1 0])
  print (map word ["", "ab", "abc", "ax", "é", "a"], map residue [3, 4, 5])
  print [numbers 0.5 0 'a', numbers (-2) (10 ^ 20) 'a', numbers (-0.0) (-1) 'x', numbers (0 / 0) 0 'x']
  print ([diagonal a b c | a <- [False ..], b <- [False ..], c <- [False ..]], top, first, rest)
  probe (diagonal (error "1") False True)
  probe (diagonal (error "1") (error "2") (error "3"))
  probe (diagonal False True (error "3"))
  probe (case (error "l", error "r") of (True, True) -> 1)
  probe ((\ ~(a, b) -> 0) (error "lazy"))
  probe ((\ ~(a, Just b) -> a) (1, Nothing))
  probe ((\ ~(a, ~(Just b)) -> a) (1, Nothing))
  probe ((\(N _) -> 1) (error "newtype"))
  probe ((\(Box _) -> 1) (error "data"))
  probe (case Strict 1 (error "second") of Strict a _ -> a)
  probe (case Strict (error "first") 1 of Strict _ b -> b)
  probe (let (a, b) = error "unused" in 1)
  probe (let !(a, b) = error "bang" in 1)
  probe (let (!a, b) = (error "inner", 1) in 2)
  probe (let (!a, b) = (error "inner", 1) in b)
  probe (let !z = error "variable" in 1)
  probe ((\ !_ -> 1) (error "argument"))
  probe (case error "wildcard" of _ -> 1)
  probe (let Just v = Nothing :: Maybe Int in v)
  probe (let f n | n > 0 = 1 in f 0)
  probe (let v | False = 1 in v)
  probe ((\[a] -> a) "ab")
  probe (seq (\_ -> error "body") 1, seq (Strict (error "unsaturated")) 2, seq (Just (error "field")) 3)
  probe (seq (error "function" :: Int -> Int) 1)
  probe (seq (N (error "through")) 1)
  probe (word ('b' : error "tail"))
