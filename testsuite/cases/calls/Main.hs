-- Unknown calls with too few and too many arguments, wide functions and wide results.
module Main (main) where

data Wide = Wide !Int Int !Double Double !Float !Char !Int !Int !Int !Int !Int !Int !Double Integer deriving Show

wide :: Int -> Double -> Int -> Float -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Double -> String -> String
wide 0 b c d e f g h i j k l m n = show (b, c, d, e, f, g, h, i, j, k, l, m) ++ n
wide a b c d e f g h i j k l m n = wide (a - 1) m (l + 1) (d + 1) c e f g h i j k (b + 0.5) n

doubles :: Int -> Double -> Double -> Double -> Double -> Double -> Double -> Double -> Double -> Double -> Double -> Double
doubles 0 a b c d e f g h i j = a - b + c - d + e - f + g - h + i - j
doubles n a b c d e f g h i j = 1 + doubles (n - 1) b c d e f g h i j (a * 2)

results :: Int -> (Int, Int, Double, Int, Int, Float, [Int])
results 0 = (1, 2, 3, 4, 5, 6, [])
results n = case results (n - 1) of (a, b, c, d, e, f, g) -> a `seq` c `seq` f `seq` (b, d, c + 1, e, a + n, f * 2, n : g)

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

staged :: Int -> Int -> Int -> Int -> Int -> Int
staged a = opaque (\b c -> opaque (\d -> opaque (\e -> a + 10 * b + 100 * c + 1000 * d + 10000 * e)))

ping, pong :: Int -> Int -> Int
ping 0 acc = acc
ping n acc = opaque pong (n - 1) $! acc + 1
pong n acc = opaque ping n $! acc + 2

church :: Int -> (a -> a) -> a -> a
church 0 _ = id
church n f = f . church (n - 1) f

main :: IO ()
main = do
  putStrLn (wide 25 1 2 3 4 5 6 7 8 9 10 11 12 "!")
  putStrLn (opaque wide 3 1 2 3 4 5 6 7 8 9 10 11 12 "?")
  putStrLn (opaque (opaque (opaque (opaque wide 1) 1 2 3 4 5 6 7) 8 9 10 11 12) ".")
  print (doubles 13 1 2 3 4 5 6 7 8 9 10, results 9)
  print (opaque (opaque Wide 1 2 3 4 5) 'c' 7 8 9 10 maxBound minBound 13 14)
  print (opaque staged 1 2 3 4 5, map ($ 5) (zipWith ($) (map (staged 1 2) [3, 4]) [5, 6]))
  print (opaque id opaque id const opaque 'x' id (+) 1 2)
  print (ping 200000 0, church 3 (church 4) succ 0, foldr (.) id (map (+) [1 .. 1000]) 0)
