-- Speculations that go wrong inside `runST`, under `catch` and `timeout`, and in threads that share thunks.
module Main (main) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.List (foldl')
import Data.STRef
import System.Timeout

data Box = Box Int

-- | A `let` that is cheap, except for every thousandth number. Each use is inlined, and so has its own.
boxes :: (Int -> Int) -> [Box]
boxes hazard = opaque [let x = if dangerous n then hazard n else n in opaque (Box x) | n <- [1 .. 5000]]
{-# INLINE boxes #-}

safeSum :: [Box] -> Int
safeSum items = foldl' (+) 0 [x | (n, Box x) <- zip [1 ..] items, not (dangerous n)]

open :: [Box] -> Int -> Int
open items n = case items !! (n - 1) of Box x -> x

dangerous :: Int -> Bool
dangerous n = n `mod` 1000 == 0
{-# NOINLINE dangerous #-}

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

-- | Counts in a variable, so a resumed computation is wrong if it repeats or skips a step.
tally :: (Int -> Bool) -> Int
tally isDone = runST $ do
  ref <- newSTRef (opaque [0])
  let loop = readSTRef ref >>= \ns -> let n = sum ns in if isDone n then return n else writeSTRef ref [n, 1] >> loop
  loop

main :: IO ()
main = do
  let long = boxes (\n -> tally (> 20 * n))
  print (safeSum long, open long 3000)

  let failing = boxes (\n -> tally (\k -> k > n && throw (AssertionFailed (show n))))
  handle (\(AssertionFailed _) -> putStrLn "the handler saw an unneeded failure") (print (safeSum failing))
  forM_ [2000, 4000, 2000] $ \n ->
    handle (\(AssertionFailed which) -> putStrLn ("caught " ++ which)) (print (open failing n))

  let endless = boxes (\n -> tally (< negate n))
  timeout 200000000 (evaluate (safeSum endless)) >>= print
  replicateM_ 2 (timeout 20000 (evaluate (open endless 1000)) >>= print)

  let shared = boxes (\n -> tally (> 10 * n))
  answers <- forM [1 .. 5] $ \k -> do
    answer <- newEmptyMVar
    _ <- forkIO (yield >> (putMVar answer $! safeSum shared + open shared 5000 + open shared (1000 * k)))
    return answer
  mapM takeMVar answers >>= print

  -- A thread is killed while it evaluates what the main thread then needs.
  let interrupted = boxes (\n -> tally (> 30 * n))
  victim <- forkIO (void (evaluate (sum [x | Box x <- interrupted])))
  yield >> killThread victim
  print (sum [x | Box x <- interrupted])
