module Expression where

data Expression

instance Show Expression

total :: Foldable t => t Expression -> Int
nested :: Int -> Expression
