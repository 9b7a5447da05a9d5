-- | Lists of results in another monad. It is a lawful monad only if that one is commutative.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

newtype ListT m a = ListT { runListT :: m [a] }
  deriving (Functor, Foldable, Traversable)

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

instance Applicative m => Applicative (ListT m) where
  pure x = ListT (pure [x])
  ListT fs <*> ListT xs = ListT (liftA2 (<*>) fs xs)

instance Monad m => Monad (ListT m) where
  ListT m >>= f = ListT (m >>= fmap concat . mapM (runListT . f))

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT a <|> ListT b = ListT (liftA2 (++) a b)

instance Monad m => MonadPlus (ListT m)

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance MonadTrans ListT where
  lift = ListT . fmap pure

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

instance (Eq1 m, Eq a) => Eq (ListT m a) where
  ListT a == ListT b = eq1 a b

instance (Ord1 m, Ord a) => Ord (ListT m a) where
  compare (ListT a) (ListT b) = compare1 a b

instance (Show1 m, Show a) => Show (ListT m a) where
  showsPrec precedence (ListT m) = showsUnaryWith showsPrec1 "ListT" precedence m

instance (Read1 m, Read a) => Read (ListT m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "ListT" ListT)

instance Eq1 m => Eq1 (ListT m) where
  liftEq same (ListT a) (ListT b) = liftEq (liftEq same) a b

instance Ord1 m => Ord1 (ListT m) where
  liftCompare order (ListT a) (ListT b) = liftCompare (liftCompare order) a b

instance Show1 m => Show1 (ListT m) where
  liftShowsPrec one several precedence (ListT m) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "ListT" precedence m

instance Read1 m => Read1 (ListT m) where
  liftReadPrec one several =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "ListT" ListT)

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT (mfix (runListT . f . head) >>= continue)
    where
      continue [] = return []
      continue (x : _) = (x :) <$> runListT (mfix (mapListT (fmap tail) . f))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT a) (ListT b) = ListT (mzipWith (zipWith f) a b)

instance Contravariant m => Contravariant (ListT m) where
  contramap f = mapListT (contramap (map f))

liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC f = ListT (callCC (\exit -> runListT (f (ListT . exit . pure))))

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch m handler = ListT (catch (runListT m) (runListT . handler))
