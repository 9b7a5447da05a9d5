-- | Haskell 98's name for "Control.Monad".
module Monad
  ( MonadPlus (..), join, guard, when, unless, ap, msum, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM
  , liftM, liftM2, liftM3, liftM4, liftM5, Monad (..), fail, Functor (fmap), mapM, mapM_, sequence, sequence_, (=<<)
  ) where

import Control.Monad
