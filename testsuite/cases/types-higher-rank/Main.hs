{-# LANGUAGE RankNTypes, ScopedTypeVariables, TupleSections, TypeApplications, TypeOperators #-}
-- Polymorphic arguments, fields and results, and contexts to the right of an arrow.
import Control.Monad.ST
import Data.Functor.Const
import Data.Functor.Identity
import Data.STRef

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

first :: Lens (a, b) a
first f (a, b) = (, b) <$> f a

view :: Lens s a -> s -> a
view l = getConst . l Const

over :: Lens s a -> (a -> a) -> s -> s
over l f = runIdentity . l (Identity . f)

newtype Church = Church { runChurch :: forall a. (a -> a) -> a -> a }

plus :: Church -> Church -> Church
plus (Church m) n = Church $ \s -> m s . runChurch n s

data Tools = Tools { display :: forall a. Show a => a -> String, unit :: forall n. Num n => (n, n) }

pairOf :: Tools -> Double
pairOf (Tools _ (a, b)) = a + b

late :: Int -> forall a. Show a => a -> String
late n x = concat (replicate n (show x))

type f ~> g = forall x. f x -> g x

hoist :: (f ~> g) -> (f Int, f Bool) -> (g Int, g Bool)
hoist nat (a, b) = (nat a, nat b)

withBoth :: ((forall a. a -> [a]) -> r) -> r
withBoth k = k (replicate 2)

sumST :: [Int] -> Int
sumST xs = runST $ do
  total <- newSTRef 0
  let add n = modifySTRef total (+ n)
  mapM_ add xs
  readSTRef total

sizeOf :: forall a. (Bounded a, Enum a) => a -> Int
sizeOf _ = length everything
  where
    everything :: [a]
    everything = [minBound .. maxBound]

main :: IO ()
main = do
  print (view (first . first) (('a', 1), 2), over first succ (1, 'x'))
  let one = Church id
  print (runChurch (plus one (plus one one)) (+ 1) 0)
  let tools = Tools { display = show, unit = (1, 2) }
      loud = tools { display = \x -> show x ++ "!" }
  putStrLn (display loud 'x' ++ display loud (pairOf loud))
  putStrLn (late 2 True)
  print (hoist (maybe [] pure) (Just 1, Nothing))
  print (withBoth (\dup -> (dup 'x', dup True)))
  print ((\(f :: forall a. a -> a) -> (f 1, f "s")) id)
  print (sumST [1 .. 10], sizeOf LT, read @Double "1", fromIntegral @Int @Double 3)
