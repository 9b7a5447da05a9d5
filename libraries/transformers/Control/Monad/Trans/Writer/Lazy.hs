{-# LANGUAGE CPP #-}

-- | Computations that add to an output, where one action's result is taken apart only when it is needed.
module Control.Monad.Trans.Writer.Lazy
  ( Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT, writer, tell, listen
  , listens, pass, censor, liftCallCC, liftCatch
  ) where

#define LAZILY ~
#include "Shared.h"
