-- | Lists of results in another monad. It is a lawful monad only if that one is commutative.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Classes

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

liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC f = ListT (callCC (\exit -> runListT (f (ListT . exit . pure))))

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch m handler = ListT (catch (runListT m) (runListT . handler))
