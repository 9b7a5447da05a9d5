{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be rebuilt from left to right, with an effect for each element.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Data.Either
import Data.Foldable (Foldable)
import Data.Tuple
import GHC.Arr
import GHC.Base
import GHC.Monoid

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t
  {-# MINIMAL traverse | sequenceA #-}

instance Traversable [] where
  traverse f xs = foldr (\x rest -> liftA2 (:) (f x) rest) (pure []) xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either a) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) a) where
  traverse f (a, x) = fmap ((,) a) (f x)

instance Ix i => Traversable (Array i) where
  traverse f a = fmap (listArray (bounds a)) (traverse f (elems a))

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

-- | A state that is passed lazily from left to right, or from right to left.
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

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = rightwards (traverse (\x -> Rightwards (`f` x)) t) start
mapAccumR f start t = leftwards (traverse (\x -> Leftwards (`f` x)) t) start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = traverse (\x _ -> f x) t ()

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = fst (traverse (\x -> (f x, ())) t)
