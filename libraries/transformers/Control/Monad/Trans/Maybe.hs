-- | Computations that may give up.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Maybe (fromMaybe)

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }
  deriving (Functor, Foldable, Traversable)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e = ExceptT . fmap (maybe (Left e) Right) . runMaybeT

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT = MaybeT . fmap (either (const Nothing) Just) . runExceptT

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  (<*>) = ap
  m *> n = m >>= const n

instance Monad m => Monad (MaybeT m) where
  m >>= f = MaybeT (runMaybeT m >>= maybe (return Nothing) (runMaybeT . f))

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  m <|> n = MaybeT (runMaybeT m >>= maybe (runMaybeT n) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . fromMaybe (error "mfix (MaybeT): inner computation returned Nothing")))

instance MonadTrans MaybeT where
  lift = MaybeT . fmap Just

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where
  MaybeT a == MaybeT b = eq1 a b

instance (Ord1 m, Ord a) => Ord (MaybeT m a) where
  compare (MaybeT a) (MaybeT b) = compare1 a b

instance (Show1 m, Show a) => Show (MaybeT m a) where
  showsPrec precedence (MaybeT m) = showsUnaryWith showsPrec1 "MaybeT" precedence m

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT a) (MaybeT b) = liftEq (liftEq same) a b

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT a) (MaybeT b) = liftCompare (liftCompare order) a b

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one several precedence (MaybeT m) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "MaybeT" precedence m

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC f = MaybeT (callCC (\exit -> runMaybeT (f (MaybeT . exit . Just))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch m handler = MaybeT (catch (runMaybeT m) (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (fmap (\(result, w) -> fmap (,w) result) . listen)

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . fmap (\result -> (fmap fst result, maybe id snd result)))

instance (Read1 m, Read a) => Read (MaybeT m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "MaybeT" MaybeT)

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT a) (MaybeT b) = MaybeT (mzipWith (liftA2 f) a b)

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec one several =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "MaybeT" MaybeT)

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))
