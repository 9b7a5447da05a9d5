{-# LANGUAGE BangPatterns, EmptyCase, GADTs, LambdaCase, MagicHash, MultiWayIf, NPlusKPatterns #-}
{-# LANGUAGE OverloadedStrings, PatternSynonyms, RankNTypes, ScopedTypeVariables, UnboxedTuples, ViewPatterns #-}
module Main where

import Control.Exception (ErrorCall (..))
import Data.Sequence (Seq ((:<|), (:|>)))
import qualified Data.Sequence as Seq
import Data.String (IsString)
import Data.Void (Void)
import Synonyms

main :: IO ()
main = return ()

data Colour = Red | Green | Blue
data Record = Record {first :: Bool, second :: Bool}

-- Views

view1, view2, view3, view4, view5, view6 :: [Bool] -> Int
view1 (reverse -> []) = 0 -- incomplete-patterns
view2 (reverse -> []) = 0
view2 (reverse -> _ : _) = 1
view3 (reverse -> []) = 0 -- incomplete-patterns
view3 (take 1 -> _ : _) = 1
view4 (take 1 -> []) = 0
view4 (take 1 -> _ : _) = 1
view4 _ = 2 -- overlapping-patterns
view5 (take 1 -> []) = 0 -- incomplete-patterns
view5 (take 2 -> _ : _) = 1
view6 ((\xs -> null xs) -> True) = 0 -- incomplete-patterns
view6 ((\ys -> null ys) -> False) = 1

view7 :: Int -> [(Int, Bool)] -> Int
view7 k (lookup k -> Nothing) = 0 -- incomplete-patterns
view7 j (lookup j -> Just _) = 1

view8 :: Ord a => a -> a -> Int
view8 a (compare a -> LT) = 0 -- incomplete-patterns
view8 a (compare a -> EQ) = 1
view8 a (compare a -> GT) = 2

view9 :: Maybe [Bool] -> Int
view9 (Just (null -> True)) = 0 -- incomplete-patterns
view9 (Just (null -> True)) = 1
view9 Nothing = 2

view10 :: String -> Int
view10 (read -> Just True) = 0 -- incomplete-patterns
view10 (read -> (Left () :: Either () ())) = 1
view10 (read -> (Right () :: Either () ())) = 2

view11 :: Int -> Int
view11 (even . (+ 1) -> True) = 0 -- incomplete-patterns
view11 (even . (+ 1) -> False) = 1

view12, view13 :: [Bool] -> Int
view12 ((\xs -> reverse xs) -> []) = 0
view12 ((\ys -> reverse ys) -> _ : _) = 1
view13 ((++ [True]) -> []) = 0
view13 ((++ [True]) -> _ : _) = 1

-- Pattern synonyms

synonym1, synonym2, synonym3 :: Stack Bool -> Int
synonym1 Empty = 0
synonym1 (Push _ _) = 1
synonym2 Empty = 0 -- incomplete-patterns
synonym2 (Push True _) = 1
synonym3 Empty = 0
synonym3 (Push _ _) = 1
synonym3 Empty = 2 -- overlapping-patterns

synonym4, synonym5, synonym6, synonym7, synonym8 :: Maybe Bool -> Int
synonym4 None = 0
synonym4 (Just _) = 1
synonym5 None = 0 -- incomplete-patterns
synonym5 (Some _) = 1
synonym6 (Some True) = 0
synonym6 (Some False) = 1
synonym6 (Some _) = 2 -- overlapping-patterns
synonym6 _ = 3
synonym7 None = 0
synonym7 (Just _) = 1
synonym7 _ = 2 -- overlapping-patterns
synonym8 Nothing = 0
synonym8 (Just _) = 1
synonym8 None = 2 -- overlapping-patterns

synonym9 :: (Int, Int) -> Int
synonym9 (Pair a _) = a -- incomplete-patterns

synonym10 :: [a] -> Int
synonym10 (Length n) = n

synonym11 :: Maybe a -> Int
synonym11 (Length n) = n -- incomplete-patterns

synonym12 :: Maybe a -> Int
synonym12 (Just _) = 0
synonym12 None = 1

synonym13 :: [a] -> Int
synonym13 [] = 0
synonym13 (Snoc _ _) = 1

synonym14 :: (Int, Int) -> Int
synonym14 Point {across = x} = x

pattern Circle :: Int -> Maybe Int
pattern Circle {radius} = Just radius

{-# COMPLETE Circle :: Maybe #-}

message :: ErrorCall -> String
message (ErrorCall text) = text

sequence1, sequence2, sequence3 :: Seq a -> Int
sequence1 Seq.Empty = 0
sequence1 (_ :<| _) = 1
sequence2 Seq.Empty = 0
sequence2 (_ :|> _) = 1
sequence3 (_ :<| _) = 0 -- incomplete-patterns
sequence3 (_ :|> _) = 1

-- Guards

guard1, guard2, guard3, guard4, guard5, guard6 :: Maybe Bool -> Int
guard1 m
  | Nothing <- m = 0
  | Just _ <- m = 1
guard2 m -- incomplete-patterns
  | Nothing <- m = 0
  | Just True <- m = 1
guard3 m
  | Just b <- m, b = 0
  | Just False <- m = 1
guard3 Nothing = 2
guard4 m -- incomplete-patterns
  | Nothing <- fmap not m = 0
  | Just _ <- fmap not m = 1
guard5 m
  | Nothing <- m = 0
  | Just _ <- m = 1
  | otherwise = 2 -- overlapping-patterns
guard6 m -- incomplete-patterns
  | let n = m, Nothing <- n = 0
  | Just _ <- m = 1

guard7, guard8, guard9, guard10, guard11 :: Bool -> Int
guard7 b -- incomplete-patterns
  | b = 0
  | not b = 1
guard8 b
  | b = 0
guard8 False = 1
guard9 b
  | False = 0 -- overlapping-patterns
  | b = 1
  | otherwise = 2
guard10 b
  | otherwise = 0
  | b = 1 -- overlapping-patterns
guard11 b = if
  | b -> 0
  | False <- b -> 1

guard12, guard13 :: Int -> Int
guard12 n
  | n > 0 = 0
  | n > 0 = 1
  | otherwise = 2
guard13 n -- incomplete-patterns
  | LT <- order = 0
  | EQ <- order = 1
  where
    order = compare n 0

guard14 :: Bool -> Bool -> Int
guard14 a b
  | (True, _) <- (a, b) = 0
  | False <- a = 1

guard15 :: Int
guard15
  | Just n <- Just 1 = n

guard16 :: Bool -> Int
guard16 b -- incomplete-patterns
  | c = 0
  | False <- b = 1
  where
    c = b

-- Nested matches

nested1, nested2, nested3, nested4, nested5, nested6, nested7, nested8, nested9 :: Colour -> Int
nested1 Red = 0
nested1 c = case c of
  Green -> 1
  Blue -> 2
nested2 Red = 0
nested2 c = case c of -- incomplete-patterns
  Green -> 1
nested3 c@Red = case c of
  Red -> 0
  Green -> 1 -- overlapping-patterns
nested3 _ = 2
nested4 c = case c of
  Red -> 0
  _ -> case c of
    Red -> 1 -- overlapping-patterns
    _ -> 2
nested5 Red = 0
nested5 c = inner
  where
    inner = case c of -- incomplete-patterns
      Green -> 1
      Blue -> 2
nested6 Red = 0
nested6 c = sum (map (\n -> case c of { Green -> n; Blue -> 2 }) [1])
nested7 Red = 0
nested7 c = inner c
  where
    inner Green = 1 -- incomplete-patterns
    inner Blue = 2
nested8 c
  | Red <- c = 0
  | otherwise = case c of
      Green -> 1
      Blue -> 2
nested9 c = let d = c in case c of
  Red -> 0
  _ -> case d of -- incomplete-patterns
    Green -> 1
    Blue -> 2

nested10 :: Colour -> Colour -> Int
nested10 Red _ = 0
nested10 _ Red = 0
nested10 a b = case (a, b) of
  (Green, Green) -> 1
  (Green, Blue) -> 2
  (Blue, _) -> 3

nested11 :: Bool -> Int
nested11 b = if b then case b of { True -> 0 } else 1 -- incomplete-patterns

nested12 :: [Int] -> Int
nested12 [] = 0
nested12 xs = y
  where
    y : _ = xs -- incomplete-uni-patterns

nested13 :: [Int] -> Int
nested13 xs = case reverse xs of
  [] -> 0
  _ -> case reverse xs of
    y : _ -> y

nested14 :: Int
nested14 = case Just 'a' of
  Just _ -> 0

nested15 :: Int
nested15 = case Red of
  Red -> 0
  Green -> 1 -- overlapping-patterns

nested16 :: Colour -> Int
nested16 _ = 0
nested16 c = case c of -- incomplete-patterns overlapping-patterns
  Red -> 1

nested17 :: [Colour] -> [Int]
nested17 cs = [case c of { Red -> 0 } | c@Red <- cs] -- incomplete-patterns

nested18 :: IO Colour -> IO Int
nested18 get = do
  c@Red <- get
  return (case c of { Red -> 0 }) -- incomplete-patterns

nested19 :: Int
nested19 = a + b
  where
    Just a = Just 1 -- incomplete-uni-patterns
    [b] = [2] -- incomplete-uni-patterns

nested20 :: Int -> Int
nested20 n@1 = case n of
  1 -> 0
nested20 _ = 1

nested21 :: Colour -> Int
nested21 c = case c of
  Red -> 0
  Green -> 1
  Blue -> 2
  _ -> 3 -- overlapping-patterns

nested22 :: Bool -> Int
nested22 b@True = case b of
  False -> case b of -- overlapping-patterns
    False -> 0 -- overlapping-patterns
    True -> 1
  True -> 2
nested22 False = 3

-- Types without values

data Strict = Full Int | Never !Void deriving (Eq, Ord, Show)
data Lazy = Plenty Int | Hardly Void
data Choice a = Plain | Chosen !a
data Nested = Shallow | Deep !Wrapped
data Wrapped = Wrapped !Void
newtype Renamed = Renamed Void
data Endless = Endless !Endless

void1, void2 :: Strict -> Int
void1 (Full n) = n
void2 (Full n) = n
void2 (Never _) = 0 -- overlapping-patterns

void3 :: Lazy -> Int
void3 (Plenty n) = n -- incomplete-patterns

void4 :: Choice Void -> Int
void4 Plain = 0

void5 :: Choice a -> Int
void5 Plain = 0 -- incomplete-patterns

void6 :: Nested -> Int
void6 Shallow = 0

void7 :: Choice Renamed -> Int
void7 Plain = 0

void8 :: Choice Endless -> Int
void8 Plain = 0 -- incomplete-patterns

void9 :: Void -> Int
void9 v = case v of {}

void10 :: Bool -> Int
void10 b = case b of {} -- incomplete-patterns

void11 :: Wrapped -> Int
void11 = \case {}

void12 :: a -> Int
void12 a = case a of {} -- incomplete-patterns

void13 :: Maybe Void -> Int
void13 Nothing = 0
void13 (Just !_) = 1 -- overlapping-patterns

void14 :: Strict -> Int
void14 (Full n) = n
void14 _ = 0 -- overlapping-patterns

void15 :: Int -> Int
void15 n = case n of {} -- incomplete-patterns

-- Indexed types

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Other :: Term a

data Tag a where
  IntTag :: Tag Int
  BoolTag :: Tag Bool

indexed1, indexed2 :: Tag a -> Tag a -> Int
indexed1 IntTag IntTag = 0
indexed1 BoolTag BoolTag = 1
indexed2 IntTag IntTag = 0 -- incomplete-patterns

indexed3 :: Tag Char -> Int
indexed3 t = case t of {}

indexed4 :: Term Int -> Int
indexed4 (Number n) = n
indexed4 Other = 0
indexed4 _ = 1 -- overlapping-patterns

indexed5 :: Term a -> Tag a -> Int
indexed5 (Number _) IntTag = 0 -- incomplete-patterns
indexed5 (Truth _) BoolTag = 1
indexed5 Other IntTag = 2

indexed6 :: Tag a -> Tag a -> Int
indexed6 _ IntTag = 0
indexed6 BoolTag BoolTag = 1

indexed7 :: Term a -> Tag a -> Int
indexed7 (Number _) IntTag = 0
indexed7 _ BoolTag = 1
indexed7 Other _ = 2

indexed8 :: Tag a -> a -> Int
indexed8 IntTag n = n
indexed8 BoolTag True = 0
indexed8 BoolTag False = 1

indexed9 :: Tag a -> Term a -> Int
indexed9 BoolTag _ = 0
indexed9 _ t = case t of
  Number n -> n
  Other -> 1

-- Literals and the rest

literal1 :: Int -> Int
literal1 0 = 0
literal1 0 = 1 -- overlapping-patterns
literal1 _ = 2

literal2 :: (Eq a, Num a) => a -> Int
literal2 0 = 0 -- incomplete-patterns
literal2 1 = 1
literal2 0 = 2 -- overlapping-patterns

literal3 :: String -> Int
literal3 "ab" = 0
literal3 ['a', 'b'] = 1 -- overlapping-patterns
literal3 _ = 2

literal4 :: (Eq a, IsString a) => a -> Int
literal4 "a" = 0
literal4 "a" = 1 -- overlapping-patterns
literal4 _ = 2

literal5 :: Integer -> Int
literal5 100000000000000000000 = 0
literal5 100000000000000000000 = 1 -- overlapping-patterns
literal5 _ = 2

literal6 :: Int -> Int
literal6 0 = 0 -- incomplete-patterns
literal6 (n + 1) = n

literal7 :: Double -> Int
literal7 1 = 0
literal7 1.0 = 1 -- overlapping-patterns
literal7 _ = 2

literal8, literal9 :: String -> Int
literal8 ('a' : _) = 0
literal8 "ab" = 1 -- overlapping-patterns
literal8 _ = 2
literal9 s@"ab" = case s of
  _ : _ -> 0
literal9 "" = 1
literal9 (_ : _) = 2

record1, record2 :: Record -> Int
record1 Record {second = True, first = True} = 0
record1 Record {second = False} = 1
record1 Record {first = False} = 2
record2 Record {second = True, first = True} = 0 -- incomplete-patterns
record2 Record {second = False} = 1

unboxed :: (# Bool, Bool #) -> Int
unboxed (# True, _ #) = 0 -- incomplete-patterns
unboxed (# _, True #) = 1

lazy :: Maybe Int -> Int
lazy ~(Just n) = n -- incomplete-uni-patterns

lambda :: Maybe Int -> Int
lambda = \(Just n) -> n -- incomplete-uni-patterns

forcing :: Bool -> Bool -> Int
forcing _ True = 0
forcing True True = 1 -- overlapping-patterns
forcing _ _ = 2

newtype Poly = Poly (forall a. Num a => Maybe a)

polymorphic :: Poly -> Int
polymorphic (Poly (Just n)) = n -- incomplete-patterns
polymorphic (Poly (Nothing :: Maybe Int)) = 0
