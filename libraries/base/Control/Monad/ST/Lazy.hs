{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The state-thread monad in which an action runs only when a result depends on it.
module Control.Monad.ST.Lazy
  ( ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO
  ) where

import Control.Monad (ap, liftM)
import Control.Monad.Fix
import qualified Control.Monad.ST as Strict (stToIO)
import GHC.Base (RealWorld, State#, leaveSpeculation#, newToken#)
import qualified GHC.ST as Strict

newtype ST s a = ST { continue :: World s -> (a, World s) }

-- | Evaluating one runs the actions that lead up to it.
data World s = World (State# s)

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (x,)
  (<*>) = ap

instance Monad (ST s) where
  m >>= f = ST (\world -> let (x, later) = continue m world in continue (f x) later)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST action = case newToken# () of s -> fst (continue action (World s))
{-# NOINLINE runST #-}

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\world -> let result = continue (f (fst result)) world in result)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (perform action)

perform :: Strict.ST s a -> World s -> (a, World s)
perform (Strict.ST action) (World s) = case action (leaveSpeculation# s) of (# s', x #) -> (x, World s')
{-# NOINLINE perform #-}

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST (\s -> case continue action (World s) of (x, World s') -> (# s', x #))
{-# NOINLINE lazyToStrictST #-}

stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
