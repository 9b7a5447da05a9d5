{-# LANGUAGE NoImplicitPrelude #-}

-- | Monads, and the functions that work in any of them.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  , guard, when, unless, liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>), (<$>)
  ) where

import Control.Monad.Fail
import Data.Foldable (Foldable, foldlM, forM_, mapM_, msum, sequenceA_, sequence_)
import Data.Functor (void)
import Data.Traversable
import GHC.Base
import GHC.List
import GHC.Num ()

infixr 1 >=>, <=<
infixl 4 <$!>

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action
{-# INLINE unless #-}

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) f g x = f x >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \x -> return $! f x

forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \x -> if p x then return x else mzero

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM p xs = foldr (\x rest -> liftA2 (\keep ys -> if keep then x : ys else ys) (p x) rest) (pure []) xs

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = foldlM f start t

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start t = void (foldlM f start t)

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = sequenceA (replicate count action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = sequenceA_ (replicate count action)
