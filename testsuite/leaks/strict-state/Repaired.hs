-- | Each new state is evaluated before it is put.
module Main (main) where

import Control.Monad.State.Strict

step :: Int -> StateT Int IO ()
step x = do
  seed <- get
  put $! (seed * 75 + x) `mod` 65537

main :: IO ()
main = execStateT (mapM_ step [1 .. 200000]) 1 >>= print
