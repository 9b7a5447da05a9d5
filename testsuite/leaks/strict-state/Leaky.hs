-- | The strict `StateT` is strict in its steps, not in its state.
--
-- Finding: thunk-chain from step
module Main (main) where

import Control.Monad.State.Strict

step :: Int -> StateT Int IO ()
step x = do
  seed <- get
  put ((seed * 75 + x) `mod` 65537)

main :: IO ()
main = execStateT (mapM_ step [1 .. 200000]) 1 >>= print
