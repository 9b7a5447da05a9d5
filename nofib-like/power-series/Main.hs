-- | Lazy streams: formal power series over the rationals, defined by their equations.
module Main (main) where

import Data.Ratio (numerator)
import System.Environment (getArgs)

infixr 5 :>

data Series a = a :> Series a

instance Num a => Num (Series a) where
  (a :> as) + (b :> bs) = a + b :> as + bs
  (a :> as) * whole@(b :> bs) = a * b :> scale a bs + as * whole
  negate = scale (-1)
  fromInteger n = fromInteger n :> 0
  abs = error "a series has no absolute value"
  signum = error "a series has no sign"

scale :: Num a => a -> Series a -> Series a
scale k (a :> as) = k * a :> scale k as

integral :: Fractional a => Series a -> Series a
integral series = 0 :> go 1 series
  where
    go n (a :> as) = a / n :> go (n + 1) as

coefficients :: Series a -> [a]
coefficients (a :> as) = a : coefficients as

sine, cosine, tangent, bell :: Series Rational
sine = integral cosine
cosine = 1 - integral sine
tangent = integral (1 + tangent * tangent)
bell = 1 + integral (bell * exponential) where exponential = 1 + integral exponential

catalan :: Series Int
catalan = 1 :> catalan * catalan

-- | The counts that an exponential generating function stands for.
counts :: Series Rational -> [Integer]
counts series = map numerator (zipWith (*) (scanl (*) 1 [1 ..]) (coefficients series))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (all (== 0) (take n (coefficients (sine * sine + cosine * cosine - 1))))
  print (counts tangent !! (n + 1))
  print (counts bell !! n)
  print (coefficients catalan !! (n * 12 - 1))
