-- | Words, filed in a search tree under their sorted letters.
module Index (Index, insertAll, families) where

import Data.List (foldl', nub, sort)

data Index = Empty | Node !Index String [String] !Index

signature :: String -> String
signature word = sort [letter | letter <- word, letter /= '-']

insert :: String -> String -> Index -> Index
insert key word Empty = Node Empty key [word] Empty
insert key word (Node left here family right) = case compare key here of
  LT -> Node (insert key word left) here family right
  EQ -> Node left here (word : family) right
  GT -> Node left here family (insert key word right)

insertAll :: [String] -> Index
insertAll = foldl' (\index word -> insert (signature word) word index) Empty

families :: Index -> [[String]]
families Empty = []
families (Node left _ family right) = families left ++ nub family : families right
