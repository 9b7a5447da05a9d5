{-# LANGUAGE AllowAmbiguousTypes, ExistentialQuantification, RankNTypes, ScopedTypeVariables, TypeApplications #-}
-- Explicit quantifiers: higher ranks, existentials, scoped variables and type application.
module Main (main) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Proxy

both :: (forall a. Show a => a -> String) -> (Int, Bool) -> String
both f (n, b) = f n ++ f b

rankThree :: ((forall a. a -> a) -> r) -> r
rankThree k = k id

newtype Church = Church { runChurch :: forall a. (a -> a) -> a -> a }

times :: Church -> Church -> Church
times (Church m) n = Church (m . runChurch n)

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

first :: Lens (a, b) a
first f (a, b) = (\x -> (x, b)) <$> f a

view :: Lens s a -> s -> a
view l = getConst . l Const

over :: Lens s a -> (a -> a) -> s -> s
over l f = runIdentity . l (Identity . f)

data Showable = forall a. (Show a, Ord a) => Showable a a
data Machine b = forall s. Machine { state :: s, step :: s -> (b, s), title :: String }

outputs :: Machine b -> [b]
outputs (Machine s f t) = let (b, s') = f s in b : outputs (Machine s' f t)

class Named a where name :: String
instance Named Int where name = "Int"
instance Named a => Named [a] where name = "[" ++ name @a ++ "]"

normalise :: forall a. (Read a, Show a) => Proxy a -> String -> String
normalise _ text = show value
  where
    value :: a
    value = read text

main :: IO ()
main = do
  putStrLn (both show (1, True) ++ (both (take 1 . show) $ (23, False)))
  print (rankThree (\f -> (f 1, f 'a')), (\(f :: forall a. [a] -> [a]) -> (f "ab", f [1, 2])) reverse)
  let two = Church (\f -> f . f)
  print (runChurch (two `times` two) succ 0, view (first . first) ((1, 2), 3), over first (+ 1) (1, 'x'))
  print [show (max a b) | Showable a b <- [Showable 1 2, Showable "b" "a"]]
  let machine = Machine { state = (0, 1), step = \(a, b) -> (a, (b, a + b)), title = "fibs" }
  print (title machine, take 8 (outputs machine))
  print (name @[[Int]], read @Double "1", fromIntegral @_ @Float 3, maxBound @Char, normalise (Proxy @[Int]) "[ 0x10 ]")
  n :: Double <- return 2
  print n
