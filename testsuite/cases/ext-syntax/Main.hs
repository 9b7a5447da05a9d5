{-# LANGUAGE BinaryLiterals, BlockArguments, EmptyCase, LambdaCase, MultiWayIf, NamedFieldPuns #-}
{-# LANGUAGE NondecreasingIndentation, NumericUnderscores, OverloadedStrings, PostfixOperators #-}
{-# LANGUAGE ImportQualifiedPost, RecordWildCards, TupleSections, ViewPatterns #-}
-- The extensions that are only syntax.
module Main (main) where

import Control.Monad
import Data.List qualified as List
import Data.String

data Config = Config { width, height :: Int, title :: Name } deriving Show
newtype Name = Name String deriving (Eq, Show)
instance IsString Name where fromString = Name . reverse

data Never

absurd :: Never -> a
absurd never = case never of {}

area :: Config -> Int
area Config { width = w, .. } = w * height

greet :: Config -> String
greet Config { title = "root" } = "privileged"
greet Config { title, width } = show (title, width)

ends :: (Int -> Int) -> [Int] -> Maybe Int
ends f (List.uncons -> Just (f -> a, reverse -> b : _)) = Just (a + b)
ends _ _ = Nothing

(!) :: Int -> Int
(!) n = product [1 .. n]

main :: IO ()
main = do
  let make title = let width = 0b101; height = 1_000 in Config {..}
  print (make "abc", area (make ""), map (greet . make) ["root", "user"])
  print (map (ends (* 10)) [[], [1], [1, 2, 3]], (4 !), map (, True) [1], (, 'b', ) 1 2, either absurd id (Right 1))
  print $ map (\case { Just n | n > 0 -> n; _ -> 0 }) [Just 1, Just (-1), Nothing]
  forM_ [1 .. 4] \n -> putStrLn
    if | n == 1 -> "one"
       | even n, n > 2 -> if | n == 4 -> "four"
                             | otherwise -> "many"
       | Just m <- lookup n [(2, "two")] -> m
       | otherwise -> "other"
  when True do
    let Config {..} = make "let"
    print (width + height)
  when True $ do
  print 0xFF_FF
  print 1_0.2_5
