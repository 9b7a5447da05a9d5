{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Synonyms where

newtype Stack a = Stack [a]

pattern Empty :: Stack a
pattern Empty = Stack []

pattern Push :: a -> [a] -> Stack a
pattern Push x xs = Stack (x : xs)

{-# COMPLETE Empty, Push #-}

pattern None :: Maybe a
pattern None = Nothing

pattern Some :: a -> Maybe a
pattern Some x = Just x

{-# COMPLETE None, Just #-}

pattern Pair :: a -> b -> (a, b)
pattern Pair a b = (a, b)

pattern Length :: Foldable t => Int -> t a
pattern Length n <- (length -> n)

{-# COMPLETE Length :: [] #-}

pattern Snoc :: [a] -> a -> [a]
pattern Snoc xs x <- ((\ys -> (init ys, reverse ys)) -> (xs, x : _))

{-# COMPLETE [], Snoc #-}

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {across, down} = (across, down)

{-# COMPLETE Point #-}
