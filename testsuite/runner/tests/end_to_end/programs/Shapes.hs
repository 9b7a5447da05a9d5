import Control.Exception
import Control.Monad
import Data.Array
import Data.IORef
import qualified Data.Map as M
import qualified Data.Set as S
import Data.Ratio
import Data.Word

data Shape = Circle {radius :: Double, label :: String} | Square Int | Dot
data T = T :+: T | L Char
infixr 5 :+:

fact :: Int -> Int
fact 0 = 1
fact n = n * fact (n - 1)

fib :: Int -> Integer
fib n
  | n < 2 = 1
  | otherwise = a + b
  where
    a = fib (n - 1)
    b = fib (n - 2)

limit :: Int
limit = 10

table :: [Int]
table = map fact [1 .. 5]

sumTo n = go 0 1
  where
    go acc i
      | i > n = acc
      | otherwise = go (acc + i) (i + 1)

see :: a -> IO ()
see x = putStrLn "seen"

main :: IO ()
main = do
  let shapes = [Circle 1.5 "a long label that is not static", Square (-3), Dot]
      ones = 1 : 2 : ones :: [Int]
      nats = [0 ..] :: [Integer]
      slow = fib 32
      m = M.fromList [(i, show i) | i <- [1 .. 3 :: Int]]
  ref <- newIORef (Just True)
  print (fact 3)
  see (L 'x' :+: L '\n' :+: L 'z', 3 % 4 :: Rational, 2 ^ 70 :: Integer, maxBound :: Word64, ())
  see (listArray (0 :: Int, 2) "abc", S.fromList "hello", fact, (+ limit), \y -> y + length shapes)
  forM_ [1, 2] $ \i -> do
    print (sumTo (i + limit))
    print i
  r <- try (evaluate (head []))
  case r of
    Left e -> putStrLn (take 10 (show (e :: SomeException)))
    Right v -> print (v + slow + head nats)
  print (take 3 ones, M.size m, table)
  readIORef ref >>= print
  bracket (return 1) print $ \k ->
    print (fact 2 `div` (k - 1))
