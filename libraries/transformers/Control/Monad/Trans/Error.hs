-- | The older form of "Control.Monad.Trans.Except", in which 'fail' makes an error value.
module Control.Monad.Trans.Error
  ( Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError
  , liftCallCC, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except hiding (liftCallCC, liftListen, liftPass)
import qualified Control.Monad.Trans.Except as Except
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

class ErrorList a where
  listMsg :: String -> [a]

instance ErrorList Char where
  listMsg = id

instance ErrorList a => Error [a] where
  strMsg = listMsg

instance Error IOError where
  strMsg = userError

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> other = other
  found <|> _ = found

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) }
  deriving (Functor, Foldable, Traversable)

toExcept :: ErrorT e m a -> ExceptT e m a
toExcept = ExceptT . runErrorT

fromExcept :: ExceptT e m a -> ErrorT e m a
fromExcept = ErrorT . runExceptT

mapErrorT :: (m (Either e a) -> n (Either e' b)) -> ErrorT e m a -> ErrorT e' n b
mapErrorT f = ErrorT . f . runErrorT

throwError :: Monad m => e -> ErrorT e m a
throwError = fromExcept . throwE

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError m handler = fromExcept (catchE (toExcept m) (toExcept . handler))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC callCC f = fromExcept (Except.liftCallCC callCC (\exit -> toExcept (f (fromExcept . exit))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen = fromExcept . Except.liftListen listen . toExcept

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass = fromExcept . Except.liftPass pass . toExcept

instance Monad m => Applicative (ErrorT e m) where
  pure = fromExcept . pure
  (<*>) = ap

instance Monad m => Monad (ErrorT e m) where
  m >>= f = fromExcept (toExcept m >>= toExcept . f)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  m <|> n = catchError m (const n)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance MonadFix m => MonadFix (ErrorT e m) where
  mfix f = fromExcept (mfix (toExcept . f))

instance MonadTrans (ErrorT e) where
  lift = fromExcept . lift

instance MonadIO m => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

instance (Eq e, Eq1 m, Eq a) => Eq (ErrorT e m a) where
  a == b = toExcept a == toExcept b

instance (Ord e, Ord1 m, Ord a) => Ord (ErrorT e m a) where
  compare a b = compare (toExcept a) (toExcept b)

instance (Show e, Show1 m, Show a) => Show (ErrorT e m a) where
  showsPrec precedence (ErrorT m) = showsUnaryWith showsPrec1 "ErrorT" precedence m

instance (Read e, Read1 m, Read a) => Read (ErrorT e m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "ErrorT" ErrorT)

instance (Eq e, Eq1 m) => Eq1 (ErrorT e m) where
  liftEq same (ErrorT a) (ErrorT b) = liftEq (liftEq same) a b

instance (Ord e, Ord1 m) => Ord1 (ErrorT e m) where
  liftCompare order (ErrorT a) (ErrorT b) = liftCompare (liftCompare order) a b

instance (Show e, Show1 m) => Show1 (ErrorT e m) where
  liftShowsPrec one several precedence (ErrorT m) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "ErrorT" precedence m

instance (Read e, Read1 m) => Read1 (ErrorT e m) where
  liftReadPrec one several =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "ErrorT" ErrorT)

instance Contravariant m => Contravariant (ErrorT e m) where
  contramap f = mapErrorT (contramap (fmap f))
