-- The stack grows as far as a program needs, and the collector keeps up with it.
module Main (main) where

import Control.Exception

depth :: Int
depth = 300000

count :: Int -> Int
count 0 = 0
count n = 1 + count (n - 1)

data Chain = End | Link Chain Int

total :: Chain -> Int
total End = 0
total (Link rest n) = total rest + n

nest :: Int -> IO Int
nest 0 = throwIO Overflow
nest n = fmap (+ 1) (nest (n - 1)) `catch` \e -> if n < 5000 then throwIO (e :: ArithException) else return 0

main :: IO ()
main = do
  print (count depth)
  print (foldr (+) 0 [1 .. toInteger depth])
  print (fst (foldl (\ ~(a, b) n -> (b + n, a)) (0, 0) [1 .. depth]))
  print (total (foldl Link End [1 .. depth]))
  mapM return [1 .. depth] >>= print . last
  nest 10000 >>= print
