{-# LANGUAGE CPP #-}

-- | Computations with a state, where one action ends before the next starts.
module Control.Monad.Trans.State.Strict
  ( State, runState, evalState, execState, mapState, withState, StateT (..), evalStateT, execStateT, mapStateT
  , withStateT, state, get, put, modify, modify', gets, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

#define LAZILY
#include "Shared.h"
