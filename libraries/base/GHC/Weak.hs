{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Weak pointers, in a table of the runtime.
module GHC.Weak (Weak (..), mkWeak, mkWeakOnVariable, mkWeakOnArray) where

import GHC.Base
import GHC.IO (catchAny)
import GHC.IO.Service (Status, Token)

data Weak v = Weak
  { deRefWeak :: IO (Maybe v)
  , -- | Runs the finalizer now, if it has not run, and kills the pointer.
    finalize :: IO ()
  }

-- | The value and the finalizer.
type Contents v = Maybe (v, IO ())

-- | Takes the contents, whether there is a finalizer, and the thread to start when the key has died.
type Adding v = Contents v -> Int# -> IO () -> Status

foreign import prim "hsc_new_weak" onValue# :: k -> Adding v
foreign import prim "hsc_new_weak" onVariable# :: MutVar# s a -> Adding v
foreign import prim "hsc_new_weak" onArray# :: MutableArray# s a -> Adding v
foreign import prim "hsc_read_weak" read# :: Int# -> Token -> (# Token, Contents v #)
foreign import prim "hsc_remove_weak" remove# :: Int# -> Token -> (# Token, Contents v #)

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key = adding (onValue# key)

-- The optimiser may take a box apart and build it again, but never the primitive object inside.

mkWeakOnVariable :: MutVar# s a -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeakOnVariable key = adding (onVariable# key)

mkWeakOnArray :: MutableArray# s a -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeakOnArray key = adding (onArray# key)

adding :: forall v. Adding v -> v -> Maybe (IO ()) -> IO (Weak v)
adding add value finalizer = IO $ \s -> case add (Just (value, action)) (isPresent finalizer) quietly s of
  (# t, number #) -> (# t, Weak (fmap fst <$> contents (read# number)) (contents (remove# number) >>= mapM_ snd) #)
  where
    action = sequence_ finalizer
    quietly = catchAny action (\_ -> return ())
    isPresent Nothing = 0#
    isPresent (Just _) = 1#
    contents :: (Token -> (# Token, Contents v #)) -> IO (Contents v)
    contents = IO
