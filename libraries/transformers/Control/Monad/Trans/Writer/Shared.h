-- Both variants of WriterT. The includer defines the mark before the patterns that the lazy one matches lazily.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Writer w a -> w
execWriter = snd . runWriter

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \ LAZILY(_, w) -> return w

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f = WriterT . f . runWriterT

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . return

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (>>= \ LAZILY(x, w) -> return ((x, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (>>= \ LAZILY((x, f), w) -> return (x, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (>>= \ LAZILY(x, w) -> return (x, f w))

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ LAZILY(x, w) -> (f x, w)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable m => Traversable (WriterT w m) where
  traverse f = fmap WriterT . traverse (\(x, w) -> (,w) <$> f x) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT m <*> WriterT n = WriterT (liftA2 (\ LAZILY(f, w) LAZILY(x, w') -> (f x, w <> w')) m n)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= f = WriterT $ do
    LAZILY(x, w) <- runWriterT m
    LAZILY(y, w') <- runWriterT (f x)
    return (y, w <> w')

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT m <|> WriterT n = WriterT (m <|> n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift = WriterT . fmap (,mempty)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = lift . fail

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT m) (WriterT n) = WriterT (mzipWith (\ LAZILY(x, w) LAZILY(y, w') -> (f x y, w <> w')) m n)

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT a) (WriterT b) = liftEq (liftEq2 same (==)) a b

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT a) (WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one several precedence (WriterT m) = showsUnaryWith inner "WriterT" precedence m
    where
      inner = liftShowsPrec (liftShowsPrec2 one several showsPrec showList) (liftShowList2 one several showsPrec showList)

instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where
  readsPrec = readsData (readsUnaryWith readsPrec1 "WriterT" WriterT)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where
  WriterT a == WriterT b = eq1 a b

instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where
  compare (WriterT a) (WriterT b) = compare1 a b

instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where
  showsPrec precedence (WriterT m) = showsUnaryWith showsPrec1 "WriterT" precedence m

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadsPrec one several = readsData (readsUnaryWith inner "WriterT" WriterT)
    where
      inner = liftReadsPrec pair (liftReadList2 one several readsPrec readList)
      pair = liftReadsPrec2 one several readsPrec readList

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\ LAZILY(x, w) -> (f x, w)))

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC f = WriterT (callCC (\exit -> runWriterT (f (\x -> WriterT (exit (x, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (catch (runWriterT m) (runWriterT . handler))
