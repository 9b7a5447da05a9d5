module Expression where

import Statement

data Expression = Number Int | Block Statement
  deriving (Show)

total :: Foldable t => t Expression -> Int
total = foldr ((+) . size) 0
  where
    size (Number n) = n
    size (Block statement) = 1 + cost statement

nested :: Int -> Expression
nested 0 = Number 10
nested depth = Block (Return [Number depth, nested (depth - 1)])
