-- | Computations that may end in an error value.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT, throwE
  , catchE, liftCallCC, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Either (fromRight)
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable)

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f = ExceptT . f . runExceptT

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept = mapExceptT . fmap

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = ap
  m *> n = m >>= const n

instance Monad m => Monad (ExceptT e m) where
  m >>= f = ExceptT (runExceptT m >>= either (return . Left) (runExceptT . f))

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = catchE m (\e -> withExceptT (e <>) n)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . fromRight failed))
    where
      failed = error "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift = ExceptT . fmap Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = lift . fail

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where
  ExceptT a == ExceptT b = eq1 a b

instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where
  compare (ExceptT a) (ExceptT b) = compare1 a b

instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where
  showsPrec precedence (ExceptT m) = showsUnaryWith showsPrec1 "ExceptT" precedence m

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT a) (ExceptT b) = liftEq (liftEq same) a b

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT a) (ExceptT b) = liftCompare (liftCompare order) a b

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one several precedence (ExceptT m) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "ExceptT" precedence m

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC f = ExceptT (callCC (\exit -> runExceptT (f (ExceptT . exit . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (fmap (\(result, w) -> fmap (,w) result) . listen)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (pass . fmap (\result -> (fmap fst result, either (const id) snd result)))

instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "ExceptT" ExceptT)

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT a) (ExceptT b) = ExceptT (mzipWith (liftA2 f) a b)

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec one several =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "ExceptT" ExceptT)

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))
