module Data.Stack (Stack, empty, push, pop, (<|), toList,) where

infixr 5 <|

newtype Stack a = Stack [a]

empty :: Stack a
empty = Stack []

push, (<|) :: a -> Stack a -> Stack a
push a (Stack as) = Stack (a : as)
(<|) = push

pop :: Stack a -> Maybe (a, Stack a)
pop (Stack []) = Nothing
pop (Stack (a : as)) = Just (a, Stack as)

toList :: Stack a -> [a]
toList (Stack as) = as
