{-# LANGUAGE CPP #-}

-- | Computations that add to an output, where one action ends before the next starts.
module Control.Monad.Trans.Writer.Strict
  ( Writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT, writer, tell, listen
  , listens, pass, censor, liftCallCC, liftCatch
  ) where

#define LAZILY
#include "Shared.h"
