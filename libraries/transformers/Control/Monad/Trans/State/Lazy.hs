{-# LANGUAGE CPP #-}

-- | Computations with a state, where one action's result is taken apart only when it is needed.
module Control.Monad.Trans.State.Lazy
  ( State, runState, evalState, execState, mapState, withState, StateT (..), evalStateT, execStateT, mapStateT
  , withStateT, state, get, put, modify, modify', gets, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

#define LAZILY ~
#include "Shared.h"
