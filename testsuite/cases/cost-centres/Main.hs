-- SCC annotations, and pragmas in general, leave the meaning alone.
module Main (main) where

import Control.Exception

data Pair = Pair {-# UNPACK #-} !Int {-# UNPACK #-} !Double deriving Show

power :: Num a => a -> Int -> a
power x n = {-# SCC "power" #-} if n == 0 then 1 else x * ({-# SCC recursive #-} power x (n - 1))
{-# SPECIALISE power :: Double -> Int -> Double #-}
{-# INLINABLE power #-}

compose :: [a -> a] -> a -> a
compose = {-# SCC "outside" #-} foldr (\f g -> {-# SCC "inside" #-} f . g) id
{-# INLINE [1] compose #-}

{-# RULES "compose/nil" compose [] = id #-}
{-# DEPRECATED old "use power" #-}
old :: Int
old = {-# SCC "constant" #-} power 2 10

class Sized a where
  size :: a -> Int
  {-# MINIMAL size #-}

instance Sized a => Sized [a] where
  {-# SPECIALISE instance Sized [Bool] #-}
  {-# INLINE size #-}
  size = {-# SCC "size" #-} sum . map size

instance Sized Bool where size = fromEnum

main :: IO ()
main = do
  print (Pair old (power 1.5 3), compose [(+ 1), {-# SCC "section" #-} (* 2)] 5, size [[True], [True, False]])
  print (fst ({-# SCC "lazy" #-} (1, {-# SCC "never" #-} undefined)))
  r <- try ({-# SCC "raises" #-} evaluate (old `div` 0))
  print (r :: Either ArithException Int)
