-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCatch, liftCallCC) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

newtype IdentityT f a = IdentityT { runIdentityT :: f a }
  deriving (Functor, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, MonadIO, Traversable)

instance Foldable f => Foldable (IdentityT f) where
  foldMap f = foldMap f . runIdentityT
  foldr f end = foldr f end . runIdentityT
  foldl f start = foldl f start . runIdentityT
  foldr1 f = foldr1 f . runIdentityT
  foldl1 f = foldl1 f . runIdentityT
  null = null . runIdentityT
  length = length . runIdentityT

instance MonadTrans IdentityT where
  lift = IdentityT

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

instance Eq1 m => Eq1 (IdentityT m) where
  liftEq same (IdentityT a) (IdentityT b) = liftEq same a b

instance Ord1 m => Ord1 (IdentityT m) where
  liftCompare order (IdentityT a) (IdentityT b) = liftCompare order a b

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec one several precedence (IdentityT m) =
    showsUnaryWith (liftShowsPrec one several) "IdentityT" precedence m

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (IdentityT m a) where
  compare = compare1

instance (Show1 m, Show a) => Show (IdentityT m a) where
  showsPrec = showsPrec1

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC f = IdentityT (callCC (\exit -> runIdentityT (f (IdentityT . exit))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch m handler = IdentityT (catch (runIdentityT m) (runIdentityT . handler))

instance (Read1 m, Read a) => Read (IdentityT m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "IdentityT" IdentityT)

instance MonadZip m => MonadZip (IdentityT m) where
  mzipWith f (IdentityT a) (IdentityT b) = IdentityT (mzipWith f a b)

instance Read1 m => Read1 (IdentityT m) where
  liftReadPrec one several = readData (readUnaryWith (liftReadPrec one several) "IdentityT" IdentityT)

instance Contravariant m => Contravariant (IdentityT m) where
  contramap f = mapIdentityT (contramap f)
