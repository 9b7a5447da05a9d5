{-# LANGUAGE MagicHash, NoImplicitPrelude, RankNTypes, UnboxedTuples #-}
{- HLINT ignore "Use >>" -}
{- HLINT ignore "Use <$>" -}

-- | Functions, the classes from 'Functor' to 'MonadPlus', and the basis of list fusion.
--
-- Note [Writing for fusion]
--
-- A function that makes a list is written with 'build' or 'augment', and one that consumes a list with
-- 'foldr'. The optimiser cancels the two where they meet, and otherwise makes a plain loop of each.
-- A fold that passes an accumulator along takes a state token before it: that marks the lambda as called
-- once, so the closures between the steps disappear.
module GHC.Base
  ( module GHC.Prim, module GHC.Types, module GHC.CString, module GHC.Classes, module GHC.Err
  , module GHC.Maybe
  , Functor (..), Applicative (..), Monad (..), Alternative (..), MonadPlus (..)
  , (<$>), (<**>), liftA, liftA3, (=<<), join, when, ap, liftM, liftM2, liftM3, liftM4, liftM5
  , String, NonEmpty (..), foldr, build, augment, map, (++), eqString
  , id, const, (.), flip, ($), ($!), until, asTypeOf, otherwise
  , unIO, returnIO, bindIO, thenIO, failIO, runRW#, unsafeCoerce, lazy, inline, oneShot
  , ord, unsafeChr, minInt, maxInt, quotInt, remInt, divInt, modInt
  , shiftL#, shiftRL#, iShiftL#, iShiftRA#, iShiftRL#
  ) where

import GHC.CString
import GHC.Classes
import GHC.Err
import GHC.Maybe
import GHC.Prim
import GHC.Types

infixr 9 .
infixr 5 ++, :|
infixl 4 <$, <$>, <*>, <*, *>, <**>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)
{-# INLINE (.) #-}

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! x = x `seq` f x
{-# INLINE ($) #-}
{-# INLINE ($!) #-}

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step = go
  where
    go x = if done x then x else go (step x)

asTypeOf :: a -> a -> a
asTypeOf = const

otherwise :: Bool
otherwise = True

-- | The identity, hidden from demand analysis.
lazy :: a -> a
lazy x = case hidden x of (# y #) -> y
{-# INLINE lazy #-}

hidden :: a -> (# a #)
hidden x = (# x #)
{-# NOINLINE hidden #-}

inline :: a -> a
inline x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

-- | Runs an action on a token of its own. It may have any effect, so it does not run speculatively.
runRW# :: (State# RealWorld -> (# State# RealWorld, a #)) -> (# State# RealWorld, a #)
runRW# action = action (leaveSpeculation# (newToken# ()))
{-# INLINE runRW# #-}

-- | A speculation may be running ahead of the test that makes the coercion safe, so it is left first.
unsafeCoerce :: a -> b
unsafeCoerce x = case seq# x (leaveSpeculation# (newToken# ())) of (# _, y #) -> unsafeCoerce# y

-- * Classes

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (const x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  f <*> x = liftA2 id f x
  liftA2 f x y = fmap f x <*> y
  x *> y = (id <$ x) <*> y
  x <* y = liftA2 const x y
  {-# MINIMAL pure, ((<*>) | liftA2) #-}

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> n = m >>= \_ -> n
  return = pure

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some p = let more = liftA2 (:) p (more <|> pure []) in more
  many p = let more = liftA2 (:) p more <|> pure [] in more

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f x = pure f <*> x

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f x y z = liftA2 f x y <*> z

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

join :: Monad m => m (m a) -> m a
join m = m >>= id

when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
{-# INLINE when #-}

ap :: Monad m => m (a -> b) -> m a -> m b
ap mf mx = mf >>= \f -> mx >>= \x -> return (f x)

liftM :: Monad m => (a -> r) -> m a -> m r
liftM f ma = ma >>= \a -> return (f a)

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me

-- * Lists

type String = [Char]

data NonEmpty a = a :| [a]
  deriving (Eq, Ord)

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr cons nil list = go list
  where
    go [] = nil
    go (x : xs) = cons x (go xs)

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

map :: (a -> b) -> [a] -> [b]
map f xs = build (\cons nil -> foldr (\x rest -> cons (f x) rest) nil xs)

(++) :: [a] -> [a] -> [a]
xs ++ ys = augment (\cons nil -> foldr cons nil xs) ys

eqString :: String -> String -> Bool
eqString = (==)

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = [y | _ <- xs, y <- ys]

instance Monad [] where
  xs >>= f = [y | x <- xs, y <- f x]

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap
  liftA2 = liftM2

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| (ys ++ (xs >>= elements . f))
    where
      y :| ys = f x
      elements ~(z :| zs) = z : zs

-- * Maybe, functions and tuples

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> m = fmap f m
  Nothing *> _ = Nothing
  Just _ *> m = m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> m = m
  m <|> _ = m

instance MonadPlus Maybe

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g r = f r (g r)
  liftA2 f g h r = f (g r) (h r)

instance Monad ((->) r) where
  (>>=) g f r = f (g r) r

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

-- * IO

foreign import prim "GHC.IO.failIO" failIO :: String -> IO a
foreign import prim "GHC.IO.mplusIO" mplusIO :: IO a -> IO a -> IO a

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO action) = action
{-# INLINE unIO #-}

returnIO :: a -> IO a
returnIO x = IO (\s -> (# s, x #))
{-# INLINE returnIO #-}

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO m f = IO (\s -> case unIO m s of (# s', x #) -> unIO (f x) s')
{-# INLINE bindIO #-}

thenIO :: IO a -> IO b -> IO b
thenIO m n = IO (\s -> case unIO m s of (# s', _ #) -> unIO n s')
{-# INLINE thenIO #-}

instance Functor IO where
  fmap f m = bindIO m (\x -> returnIO (f x))

instance Applicative IO where
  pure = returnIO
  mf <*> mx = bindIO mf (\f -> fmap f mx)
  liftA2 f mx my = bindIO mx (\x -> fmap (f x) my)
  (*>) = thenIO

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO

instance Alternative IO where
  empty = failIO "mzero"
  (<|>) = mplusIO

instance MonadPlus IO

-- * Characters and machine integers

ord :: Char -> Int
ord (C# c) = I# (ord# c)

unsafeChr :: Int -> Char
unsafeChr (I# i) = C# (chr# i)

minInt, maxInt :: Int
minInt = I# (notI# 0x7FFFFFFFFFFFFFFF#)
maxInt = I# 0x7FFFFFFFFFFFFFFF#

-- | These leave it to the caller to rule out a zero divisor and overflow.
quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt (I# x) (I# y) = I# (quotInt# x y)
remInt (I# x) (I# y) = I# (remInt# x y)
divInt (I# x) (I# y) = I# (divInt# x y)
modInt (I# x) (I# y) = I# (modInt# x y)

-- | Shifts by any count that is not negative.
shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# w n = int2Word# (iShiftL# (word2Int# w) n)
shiftRL# w n = int2Word# (iShiftRL# (word2Int# w) n)

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# x n = andI# (uncheckedIShiftL# x n) (negateInt# (n <# 64#))
iShiftRA# x n = uncheckedIShiftRA# x (orI# n (negateInt# (n >=# 64#)))
iShiftRL# x n = andI# (uncheckedIShiftRL# x n) (negateInt# (n <# 64#))
