-- | The strict `State`, with `modify'`.
module Main (main) where

import Control.Monad.State.Strict

tally :: [Int] -> State Int ()
tally = mapM_ (\x -> modify' (+ x))

main :: IO ()
main = print (execState (tally [1 .. 200000]) 0)
