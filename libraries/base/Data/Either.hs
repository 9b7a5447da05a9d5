{-# LANGUAGE NoImplicitPrelude #-}

-- | A value of one of two types.
module Data.Either
  ( Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight
  ) where

import GHC.Base
import GHC.Monoid
import GHC.Show

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show)

instance Functor (Either a) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either a) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> m = fmap f m
  m *> n = m >>= const n

instance Monad (Either a) where
  Left e >>= _ = Left e
  Right x >>= f = f x

instance Semigroup (Either a b) where
  Left _ <> other = other
  right <> _ = right
  stimes = stimesIdempotent

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

lefts :: [Either a b] -> [a]
lefts es = [x | Left x <- es]

rights :: [Either a b] -> [b]
rights es = [y | Right y <- es]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr place ([], [])
  where
    place (Left x) ~(xs, ys) = (x : xs, ys)
    place (Right y) ~(xs, ys) = (xs, y : ys)

isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = either (const False) (const True)

fromLeft :: a -> Either a b -> a
fromLeft other = either id (const other)

fromRight :: b -> Either a b -> b
fromRight other = either (const other) id
