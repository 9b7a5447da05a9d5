{-# LANGUAGE BangPatterns #-}

import Control.Concurrent (forkIO, newEmptyMVar, putMVar, takeMVar, threadDelay)
import System.Environment (getArgs)
import System.IO (hFlush, stdout)

count :: Int -> Int -> Int
count 0 !total = total
count n !total = count (n - 1) (total + n)

consume :: [Int] -> Int
consume xs = 1 + length xs

spin :: Int -> IO ()
spin n = if n < 0 then pure () else spin (n `mod` 1000 + 1)

risky :: Int -> Int
risky n = 100 `div` n

choose :: Bool -> Int -> Int
choose needed n = if needed then quotient else 0
  where
    quotient = risky n

main :: IO ()
main = getArgs >>= act

act :: [String] -> IO ()
act ["count", n] = print (count (read n) 0, consume [1 .. read n])
act ["spin"] = announce >> spin 0
act ["sleep"] = announce >> threadDelay maxBound
act ["echo"] = announce >> getContents >>= putStr . reverse
act ["choose", needed] = print (choose (read needed) 0)
act ["knot"] = let knot = choose True 1 + knot `seq` knot; endless = count (-1) 0 in print (knot + endless)
act ["deep", n] = print (descend (read n))
act _ = do
  done <- newEmptyMVar
  _ <- forkIO (putMVar done $! risky 5)
  takeMVar done >>= print

announce :: IO ()
announce = putStrLn "running" >> hFlush stdout

descend :: Int -> Int
descend 0 = errorWithoutStackTrace "bottom"
descend n = 1 + descend (n - 1)
