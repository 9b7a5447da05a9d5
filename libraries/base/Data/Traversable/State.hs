{-# LANGUAGE NoImplicitPrelude #-}

-- | A state that is passed lazily from left to right, or from right to left.
module Data.Traversable.State (Rightwards (..), Leftwards (..)) where

import GHC.Base

newtype Rightwards s a = Rightwards { rightwards :: s -> (s, a) }
newtype Leftwards s a = Leftwards { leftwards :: s -> (s, a) }

instance Functor (Rightwards s) where
  fmap f m = Rightwards (\s -> let (s', x) = rightwards m s in (s', f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f m n = Rightwards (\s -> let { (s', x) = rightwards m s; (s'', y) = rightwards n s' } in (s'', f x y))

instance Functor (Leftwards s) where
  fmap f m = Leftwards (\s -> let (s', x) = leftwards m s in (s', f x))

instance Applicative (Leftwards s) where
  pure x = Leftwards (\s -> (s, x))
  liftA2 f m n = Leftwards (\s -> let { (s', y) = leftwards n s; (s'', x) = leftwards m s' } in (s'', f x y))
