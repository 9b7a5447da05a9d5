-- Uses up what its argument names.
import Control.Concurrent
import Control.Exception
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.List (foldl')
import System.Environment
import System.IO

depth :: Int -> Int
depth 0 = 0
depth n = 1 + depth (n - 1)

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

-- | Each thunk ends by demanding the next.
relay :: Int -> Int
relay 0 = 0
relay n = let rest = relay (n - 1) in fst (opaque (rest, rest))

main :: IO ()
main = do
  name : sizes <- getArgs
  let size = read (head sizes) :: Int
  case name of
    "recurse" -> print (depth size)
    "relay" -> print (relay size)
    "keep" -> let xs = [1 .. size] in print (foldl' (+) 0 xs + length xs)
    "churn" -> print (sum [let xs = opaque [n .. n + size] in foldl' (-) (length xs) xs `mod` 2 * 0 | n <- [1 .. 20]])
    "array" -> print (runSTUArray (newArray (0, size) size) ! 0)
    "integer" -> print (popCount ((bit size - 1) * (bit size - 3) :: Integer))
    "loop" -> let x = opaque (+ 1) x :: Int in print x
    "deadlock" -> newEmptyMVar >>= takeMVar
    "print" -> mapM_ print [1 .. size]
    "flush" -> try (putStrLn "text" >> hFlush stdout) >>= either (\e -> hPrint stderr (e :: IOException)) return
    "write" -> writeFile "/dev/full" (replicate size 'x')
    _ -> readFile "/proc/self/maps" >>= putStr
