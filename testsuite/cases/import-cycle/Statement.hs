module Statement (Statement (..), cost, example) where

import {-# SOURCE #-} Expression

newtype Statement = Return [Expression]
  deriving (Show)

cost :: Statement -> Int
cost (Return values) = total values

example :: Statement
example = Return [nested 3]
