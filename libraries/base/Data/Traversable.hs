{-# LANGUAGE NoImplicitPrelude #-}
{- HLINT ignore "Use traverse" -}
{- HLINT ignore "Use sequenceA" -}

-- | Structures that can be rebuilt from left to right, with an effect for each element.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Data.Either
import Data.Foldable (Foldable)
import Data.Traversable.State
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

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = rightwards (traverse (\x -> Rightwards (`f` x)) t) start
mapAccumR f start t = leftwards (traverse (\x -> Leftwards (`f` x)) t) start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = traverse (\x _ -> f x) t ()

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = gathered . traverse (Gathered . f)

-- | As @Const@, whose module comes later. A pair would not do, because its combination is strict.
newtype Gathered m a = Gathered { gathered :: m }

instance Functor (Gathered m) where
  fmap _ (Gathered m) = Gathered m

instance Monoid m => Applicative (Gathered m) where
  pure _ = Gathered mempty
  Gathered a <*> Gathered b = Gathered (a <> b)
