-- | A `Writer` can add up its output only after the last step.
--
-- Finding: deep-stack from score
module Main (main) where

import Control.Monad.Writer

score :: Int -> Writer (Sum Int) ()
score 0 = return ()
score n = do
  tell (Sum (length (show n)))
  score (n - 1)

main :: IO ()
main = print (getSum (execWriter (score 150000)))
