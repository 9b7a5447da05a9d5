-- | Complex numbers.
module Data.Complex
  ( Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate
  ) where

import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import GHC.Base (liftA2)
import GHC.Num (eagerly)

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar r angle = (r * cos angle) :+ (r * sin angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z@(x :+ y)
  | moderate x && moderate y = sqrt (x * x + y * y)
  | otherwise = case scaled z of (k, a :+ b) -> scaleFloat k (sqrt (a * a + b * b))
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

-- | Whether products of such numbers can neither overflow nor underflow, even as 'Float's.
-- Scaling them by a power of two would change no result.
moderate :: RealFloat a => a -> Bool
moderate x = let size = abs x in size < 1e9 && (size > 1e-9 || size == 0)

-- | Takes out the larger exponent, so that the squares do not overflow.
scaled :: RealFloat a => Complex a -> (Int, Complex a)
scaled (x :+ y) = (k, scaleFloat (negate k) x :+ scaleFloat (negate k) y)
  where
    k = max (exponent x) (exponent y)

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0
  eagerly = seq

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / z@(c :+ d)
    | moderate a && moderate b && moderate c && moderate d = by z
    | otherwise = by (snd (scaled z))
    where
      by (c' :+ d') = let size = c * c' + d * d' in ((a * c' + b * d') / size) :+ ((b * c' - a * d') / size)
  fromRational r = fromRational r :+ 0

-- The branch cuts are those of the Haskell Report.
instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base ** power@(re :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 (1 / 0)
    | any isInfinite base = limit (1 / 0) 0
    | otherwise = exp (log base * power)
    where
      limit ifPositive ifNegative = case compare re 0 of
        GT -> ifPositive :+ 0
        LT -> ifNegative :+ 0
        EQ -> pure (0 / 0)
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ signed larger
    | otherwise = larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed v = if y < 0 then negate v else v
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)
  tanh z = sinh z / cosh z
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance Applicative Complex where
  pure x = x :+ x
  liftA2 f (a :+ b) (c :+ d) = f a c :+ f b d

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance MonadZip Complex where
  mzipWith = liftA2

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)
