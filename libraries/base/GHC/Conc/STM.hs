-- | Transactions. There is one core, so a transaction simply runs while no other thread may, and keeps a log
-- by which to undo its writes.
module GHC.Conc.STM
  ( STM, atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, registerDelay, mkWeakTVar
  ) where

import Control.Applicative (Alternative (..), liftA2)
import Control.Concurrent.MVar
import Control.Monad (MonadPlus, ap)
import Data.IORef
import GHC.Conc.Thread
import GHC.Exception
import GHC.Exception.Other (BlockedIndefinitelyOnSTM (..))
import GHC.IO
import GHC.IORef (IORef (..))
import GHC.STRef (STRef (..))
import GHC.Weak (Weak, mkWeakOnVariable)

-- | The threads to wake when a variable changes.
type Waiters = IORef [MVar ()]

data TVar a = TVar !(IORef a) !Waiters

instance Eq (TVar a) where
  TVar a _ == TVar b _ = a == b

data Write = forall a. Write (TVar a) a

-- | The variables that have been read, and the values that have been overwritten, the latest first.
data Log = Log { watched :: IORef [Waiters], overwritten :: IORef [Write] }

-- | 'Nothing' asks to try again.
newtype STM a = STM { run :: Log -> IO (Maybe a) }
  deriving (Functor)

instance Applicative STM where
  pure = unsafeIOToSTM . return
  (<*>) = ap

instance Monad STM where
  STM first >>= next = STM (\journal -> first journal >>= maybe (return Nothing) (\x -> run (next x) journal))

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

instance Semigroup a => Semigroup (STM a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (STM a) where
  mempty = pure mempty

unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM action = STM (\_ -> Just <$> action)

retry :: STM a
retry = STM (\_ -> return Nothing)

throwSTM :: Exception e => e -> STM a
throwSTM = unsafeIOToSTM . throwIO

-- | Undoes the writes of a transaction that retries or throws. Its reads still count.
nested :: STM a -> Log -> IO (Maybe a)
nested transaction outer = do
  own <- newIORef []
  let undo = readIORef own >>= mapM_ (\(Write (TVar ref _) old) -> writeIORef ref old)
  outcome <- run transaction outer { overwritten = own } `onException` undo
  outcome <$ case outcome of
    Nothing -> undo
    Just _ -> readIORef own >>= \writes -> modifyIORef (overwritten outer) (writes ++)

orElse :: STM a -> STM a -> STM a
orElse first second = STM (\journal -> nested first journal >>= maybe (run second journal) (return . Just))

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM transaction handler = STM (\journal -> nested transaction journal `catch` \e -> run (handler e) journal)

atomically :: STM a -> IO a
atomically transaction = uninterruptibleMask_ attempt >>= either wait return
  where
    attempt = do
      journal <- liftA2 Log (newIORef []) (newIORef [])
      outcome <- nested transaction journal
      case outcome of
        Just x -> Right x <$ (readIORef (overwritten journal) >>= mapM_ wake)
        Nothing -> do
          changed <- newEmptyMVar
          Left changed <$ (readIORef (watched journal) >>= mapM_ (enlist changed))
    wake (Write (TVar _ waiters) _) = do
      readIORef waiters >>= mapM_ (`tryPutMVar` ()) . reverse
      writeIORef waiters []
    -- Those that another variable has woken are dropped.
    enlist changed waiters = readIORef waiters >>= \known -> case known of
      latest : _ | latest == changed -> return ()
      _ -> dropWoken known >>= writeIORef waiters . (changed :)
    dropWoken [] = return []
    dropWoken known@(latest : older) = isEmptyMVar latest >>= \waits -> if waits then return known else dropWoken older
    wait changed = do
      readMVar changed `catch` \BlockedIndefinitelyOnMVar -> throwIO BlockedIndefinitelyOnSTM
      atomically transaction

newTVarIO :: a -> IO (TVar a)
newTVarIO x = liftA2 TVar (newIORef x) (newIORef [])

newTVar :: a -> STM (TVar a)
newTVar = unsafeIOToSTM . newTVarIO

readTVarIO :: TVar a -> IO a
readTVarIO (TVar ref _) = readIORef ref

readTVar :: TVar a -> STM a
readTVar (TVar ref waiters) = STM (\journal -> modifyIORef' (watched journal) (waiters :) >> Just <$> readIORef ref)

writeTVar :: TVar a -> a -> STM ()
writeTVar var@(TVar ref _) new = STM $ \journal -> do
  old <- readIORef ref
  modifyIORef' (overwritten journal) (Write var old :)
  Just <$> writeIORef ref new

-- | Becomes 'True' after that many microseconds.
registerDelay :: Int -> IO (TVar Bool)
registerDelay time = do
  isOver <- newTVarIO False
  isOver <$ forkIO (threadDelay time >> atomically (writeTVar isOver True))

mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar var@(TVar (IORef (STRef variable)) _) = mkWeakOnVariable variable var . Just
