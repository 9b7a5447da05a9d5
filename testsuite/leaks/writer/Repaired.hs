-- | A strict state takes the place of the writer.
module Main (main) where

import Control.Monad.State.Strict

score :: Int -> State Int ()
score 0 = return ()
score n = do
  modify' (+ length (show n))
  score (n - 1)

main :: IO ()
main = print (execState (score 150000) 0)
