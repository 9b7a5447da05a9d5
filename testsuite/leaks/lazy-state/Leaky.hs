-- | Neither the lazy `State` nor `modify` evaluates the state.
--
-- Finding: thunk-chain from tally
module Main (main) where

import Control.Monad.State

tally :: [Int] -> State Int ()
tally = mapM_ (\x -> modify (+ x))

main :: IO ()
main = print (execState (tally [1 .. 200000]) 0)
