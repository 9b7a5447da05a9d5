-- | Symbolic: matching regular expressions by Brzozowski's derivatives.
module Main (main) where

import Control.Monad (replicateM)
import Data.List (nub, sort)
import System.Environment (getArgs)

data Regex = Empty | OneOf String | Then Regex Regex | Any [Regex] | Star Regex | Not Regex
  deriving (Eq, Ord)

andThen :: Regex -> Regex -> Regex
andThen (Any []) _ = Any []
andThen Empty b = b
andThen a b = Then a b

anyOf :: [Regex] -> Regex
anyOf choices = case sort (nub (concatMap flatten choices)) of
  [only] -> only
  several -> Any several
  where
    flatten (Any inner) = inner
    flatten other = [other]

nullable :: Regex -> Bool
nullable Empty = True
nullable (OneOf _) = False
nullable (Then a b) = nullable a && nullable b
nullable (Any choices) = any nullable choices
nullable (Star _) = True
nullable (Not a) = not (nullable a)

after :: Regex -> Char -> Regex
after Empty _ = Any []
after (OneOf set) c = if c `elem` set then Empty else Any []
after (Then a b) c = anyOf (andThen (after a c) b : [after b c | nullable a])
after (Any choices) c = anyOf (map (`after` c) choices)
after (Star a) c = andThen (after a c) (Star a)
after (Not a) c = Not (after a c)

literal :: String -> Regex
literal = foldr (andThen . OneOf . pure) Empty

patterns :: [Regex]
patterns =
  [ foldr1 Then [anything, literal "a", letter, letter, letter]
  , Star (Any [literal "b", foldr1 Then [literal "a", Star (literal "b"), literal "a"]])
  , Not (foldr1 Then [anything, literal "abba", anything])
  ]
  where
    letter = OneOf "ab"
    anything = Star letter

main :: IO ()
main = do
  [len] <- map read <$> getArgs
  print [length (filter (nullable . foldl after regex) (replicateM len "ab")) | regex <- patterns]
