-- A value that depends on itself is detected.
import Control.Exception

knot :: Int -> Int
knot n = let xs = [n, xs !! 2, xs !! 1 + 1] in sum xs
{-# NOINLINE knot #-}

main :: IO ()
main = do
  try (evaluate (knot 1)) >>= putStrLn . either (\NonTermination -> "caught") show
  print (knot 2)
