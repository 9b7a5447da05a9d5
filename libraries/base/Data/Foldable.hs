{-# LANGUAGE MagicHash, NoImplicitPrelude #-}
{- HLINT ignore "Use fold" -}
{- HLINT ignore "Use elem" -}
{- HLINT ignore "Use sequenceA_" -}
{- HLINT ignore "Use sequence_" -}
{- HLINT ignore "Use asum" -}
{- HLINT ignore "Use and" -}
{- HLINT ignore "Use or" -}

-- | Structures that can be folded to a summary.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Data.Either
import Data.Maybe
import GHC.Arr
import GHC.Base hiding (foldr)
import qualified GHC.List as List
import GHC.Monoid
import GHC.Num

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> mappend (f x) rest) mempty t
  foldMap' f t = foldl' (\acc x -> acc <> f x) mempty t
  foldr f end t = applyOutermostFirst (foldMap (\x -> OutermostFirst (f x)) t) end
  foldr' f end t = foldl (\next x acc -> next $! f x acc) id t end
  foldl f start t = applyInnermostFirst (foldMap (\x -> InnermostFirst (`f` x)) t) start
  foldl' f start t = foldr (\x next s acc -> next s $! f acc x) (\_ acc -> acc) t realWorld# start
  foldr1 f t = orEmpty "foldr1" (foldr (\x rest -> Just (maybe x (f x) rest)) Nothing t)
  foldl1 f t = orEmpty "foldl1" (foldl (\acc x -> Just (maybe x (`f` x) acc)) Nothing t)
  toList t = build (\cons nil -> foldr cons nil t)
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\n _ -> n + 1) 0 t
  elem x t = any (x ==) t
  maximum t = select "maximum" (>=) t
  minimum t = select "minimum" (<=) t
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t
  {-# MINIMAL foldMap | foldr #-}

-- | Functions under composition, in its two orders.
newtype OutermostFirst a = OutermostFirst { applyOutermostFirst :: a -> a }
newtype InnermostFirst a = InnermostFirst { applyInnermostFirst :: a -> a }

instance Semigroup (OutermostFirst a) where
  OutermostFirst f <> OutermostFirst g = OutermostFirst (f . g)

instance Monoid (OutermostFirst a) where
  mempty = OutermostFirst id

instance Semigroup (InnermostFirst a) where
  InnermostFirst f <> InnermostFirst g = InnermostFirst (g . f)

instance Monoid (InnermostFirst a) where
  mempty = InnermostFirst id

orEmpty :: String -> Maybe a -> a
orEmpty function = fromMaybe (emptyStructure function)

emptyStructure :: String -> a
emptyStructure function = errorWithoutStackTrace (function ++ ": empty structure")
{-# NOINLINE emptyStructure #-}

reduce :: Foldable t => String -> (a -> a -> a) -> t a -> a
reduce function f t = case toList t of
  [] -> emptyStructure function
  x : xs -> List.foldl' f x xs

-- | The element that is left when each in turn challenges the holder, who stays if the test holds.
select :: Foldable t => String -> (a -> a -> Bool) -> t a -> a
select function stays t = case toList t of
  [] -> emptyStructure function
  x : xs -> List.foldr (\y next s old -> if stays old y then next s old else next s y) (\_ old -> old) xs realWorld# x
{-# INLINE select #-}

instance Foldable [] where
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum = List.sum
  product = List.product

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x `mappend` foldMap f xs
  foldr f end t = List.foldr f end (toList t)
  foldl f start t = List.foldl f start (toList t)
  toList ~(x :| xs) = x : xs

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr f end = maybe end (`f` end)
  foldl f start = maybe start (f start)

instance Foldable (Either a) where
  foldMap = either (const mempty)
  foldr f end = either (const end) (`f` end)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end
  length _ = 1
  null _ = False

instance Foldable (Array i) where
  foldr = foldrElems
  foldr' = foldrElems'
  foldl = foldlElems
  foldl' f start a = List.foldl' f start (elems a)
  foldr1 f a = if null a then errorWithoutStackTrace "foldr1: empty Array" else List.foldr1 f (elems a)
  foldl1 f a = if null a then errorWithoutStackTrace "foldl1: empty Array" else List.foldl1 f (elems a)
  length = numElements
  null a = numElements a == 0

-- * Folds with effects

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end t = foldl (\next x acc -> f x acc >>= next) return t end

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = foldr (\x next s acc -> f acc x >>= \new -> next s new) (\_ acc -> return acc) t realWorld# start

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = foldr (\x rest -> f x >> rest) (return ()) t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = traverse_ id t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = mapM_ id t

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t

-- * Special folds

concat :: Foldable t => t [a] -> [a]
concat t = List.concat (toList t)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = List.concatMap f (toList t)

and, or :: Foldable t => t Bool -> Bool
and t = foldr (&&) True t
or t = foldr (||) False t

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any p t = foldr (\x rest -> p x || rest) False t
all p t = foldr (\x rest -> p x && rest) True t

-- | Of equal elements, 'maximumBy' gives the last and 'minimumBy' the first.
maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = reduce "maximumBy" (\x y -> case order x y of { GT -> x; _ -> y }) t
minimumBy order t = reduce "minimumBy" (\x y -> case order x y of { GT -> y; _ -> x }) t

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (x `elem` t)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = foldr (\x rest -> if p x then Just x else rest) Nothing t
