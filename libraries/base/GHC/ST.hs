{-# LANGUAGE MagicHash, NoImplicitPrelude, RankNTypes, UnboxedTuples #-}

-- | The strict state-thread monad.
module GHC.ST (ST (..), STRep, runST, unST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Control.Monad.Fail
import GHC.Base
import GHC.Monoid
import GHC.Show

newtype ST s a = ST (STRep s a)

type STRep s a = State# s -> (# State# s, a #)

unST :: ST s a -> STRep s a
unST (ST action) = action
{-# INLINE unST #-}

runST :: (forall s. ST s a) -> a
runST action = case unST action (newToken# ()) of (# _, x #) -> x
{-# INLINE runST #-}

-- | Puts the action off until its result is needed. A speculation does not count as a need.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = ST (\s -> (# s, runLater action #))
unsafeDupableInterleaveST = unsafeInterleaveST
{-# NOINLINE unsafeInterleaveST #-}

runLater :: ST s a -> a
runLater action = case unST action (leaveSpeculation# (newToken# ())) of (# _, x #) -> x
{-# NOINLINE runLater #-}

instance Functor (ST s) where
  fmap f m = ST (\s -> case unST m s of (# s', x #) -> (# s', f x #))

instance Applicative (ST s) where
  pure x = ST (\s -> (# s, x #))
  mf <*> mx = mf >>= \f -> fmap f mx
  liftA2 f mx my = mx >>= \x -> fmap (f x) my
  m *> n = m >>= const n

instance Monad (ST s) where
  m >>= f = ST (\s -> case unST m s of (# s', x #) -> unST (f x) s')
  {-# INLINE (>>=) #-}

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ = showString "<<ST action>>"
