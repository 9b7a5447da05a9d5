{-# LANGUAGE NoImplicitPrelude #-}

-- | Functions on pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f ~(x, y) = f x y

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
