{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Boxes that are empty or full, for which threads wait in turn.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar
  , tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  , mkWeakMVar, addMVarFinalizer
  ) where

import Control.Monad (void)
import Data.Maybe (isNothing)
import GHC.Base
import GHC.IO
import GHC.IO.Service
import GHC.Weak (Weak, mkWeakOnArray)

{- HLINT ignore "Use newtype instead of data" -}

-- | The runtime's object, which holds a 'Maybe'.
type Box a = MutableArray# RealWorld (Maybe a)

data MVar a = MVar (Box a)

instance Eq (MVar a) where
  MVar a == MVar b = isTrue# (sameMutableArray# a b)

foreign import prim "hsc_new_mvar" new# :: Token -> (# Token, Box a #)
foreign import prim "hsc_machine_take_mvar" take# :: Box a -> Token -> (# Token, Maybe a #)
foreign import prim "hsc_machine_read_mvar" read# :: Box a -> Token -> (# Token, Maybe a #)
foreign import prim "hsc_machine_put_mvar" put# :: Box a -> Maybe a -> Token -> Token
foreign import prim "hsc_try_take_mvar" tryTake# :: Box a -> Token -> (# Token, Maybe a #)
foreign import prim "hsc_try_read_mvar" tryRead# :: Box a -> Token -> (# Token, Maybe a #)
foreign import prim "hsc_try_put_mvar" tryPut# :: Box a -> Maybe a -> Status

newEmptyMVar :: IO (MVar a)
newEmptyMVar = IO (\s -> case new# s of (# s', box #) -> (# s', MVar box #))

newMVar :: a -> IO (MVar a)
newMVar a = newEmptyMVar >>= \var -> var <$ putMVar var a

takeMVar, readMVar :: MVar a -> IO a
takeMVar (MVar box) = IO (\s -> take# box s) >>= contents
readMVar (MVar box) = IO (\s -> read# box s) >>= contents

contents :: Maybe a -> IO a
contents = maybe (errorWithoutStackTrace "internal error: a wait for an MVar ended without its value") return

putMVar :: MVar a -> a -> IO ()
putMVar (MVar box) a = effect (put# box (Just a))

tryTakeMVar, tryReadMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar box) = IO (\s -> tryTake# box s)
tryReadMVar (MVar box) = IO (\s -> tryRead# box s)

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar box) a = IO (\s -> case tryPut# box (Just a) s of (# s', done #) -> (# s', isTrue# done #))

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar var = isNothing <$> tryReadMVar var

swapMVar :: MVar a -> a -> IO a
swapMVar var new = mask_ (takeMVar var <* putMVar var new)

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar var = bracket (takeMVar var) (putMVar var)
withMVarMasked var = mask_ . withMVar var

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar var change = mask $ \restore -> do
  old <- takeMVar var
  (new, result) <- restore (change old >>= evaluate) `onException` putMVar var old
  result <$ putMVar var new
modifyMVarMasked var = mask_ . modifyMVar var

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ var change = modifyMVar var (fmap (\new -> (new, ())) . change)
modifyMVarMasked_ var = mask_ . modifyMVar_ var

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar var@(MVar box) = mkWeakOnArray box var . Just

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer var = void . mkWeakMVar var
