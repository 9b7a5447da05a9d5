-- | Monad transformers: an interpreter adds up the lengths of Collatz sequences.
module Main (main) where

import Evaluate
import System.Environment (getArgs)
import Transformers

program :: Int -> Expr
program limit = Define "steps" ["n", "count"] steps (Define "total" ["n"] total (Call "total" [Literal limit]))
  where
    n = Variable "n"
    count = Variable "count"
    plusOne e = Binary Plus e (Literal 1)
    previous = Binary Minus n (Literal 1)
    next = IfZero (Binary Remainder n (Literal 2)) (Binary Divide n (Literal 2)) (plusOne (Binary Times n (Literal 3)))
    steps = IfZero previous count (Call "steps" [next, plusOne count])
    total = IfZero n n (Binary Plus (Call "steps" [n, Literal 0]) (Call "total" [previous]))

main :: IO ()
main = do
  [limit] <- map read <$> getArgs
  case runStateT (runReaderT (evaluate (program limit)) []) 0 of
    Right (Number result, calls) -> print (result, calls)
    Right _ -> putStrLn "a function"
    Left problem -> putStrLn problem
