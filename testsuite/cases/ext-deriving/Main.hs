{-# LANGUAGE DeriveTraversable, DerivingStrategies, FlexibleContexts, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE StandaloneDeriving, UndecidableInstances #-}
-- Deriving beyond the Report, and Data.Coerce.
module Main (main) where

import Data.Coerce
import Data.Foldable

data Rose a = Rose a Int [Rose a] | Tip (Maybe (a, Bool, a)) deriving (Show, Functor, Foldable, Traversable)
newtype Continuation r a = Continuation ((a -> r) -> r) deriving Functor
data Wrap f a = Wrap (f a) deriving Functor
deriving instance Show (f a) => Show (Wrap f a)

newtype Metres = Metres Double deriving newtype (Eq, Ord, Num, Fractional) deriving stock Show
newtype Plain = Plain Int deriving newtype Show
newtype Search a = Search [a] deriving (Show, Functor, Applicative, Monad, Semigroup, Monoid)

class Scale a where scale :: Int -> a -> [a]
instance Scale Double where scale n x = [fromIntegral n * x]
deriving instance Scale Metres

main :: IO ()
main = do
  let rose = Rose 1 0 [Tip (Just (2, True, 3)), Rose 4 9 [], Tip Nothing]
  print (fmap (* 2) rose, toList rose, length rose, () <$ rose)
  traverse (\n -> print n >> return (show n)) rose >>= print
  print (case fmap succ (Continuation ($ 1)) of Continuation run -> run show, fmap not (Wrap [True]))
  print (Metres 3 / 2 + 1, max (Metres 1) 2, Just (Plain (-1)), scale 2 (Metres 4))
  print (Search [1, 2] >>= \n -> return n <> Search [n * 10])
  print (coerce [Metres 1] :: [Double], (coerce (succ :: Int -> Int) :: Plain -> Plain) (Plain 1))
