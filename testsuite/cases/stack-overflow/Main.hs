-- Exceeding -K raises an exception that can be caught, more than once.
import Control.Exception

count :: Integer -> Integer
count 0 = 0
count n = 1 + count (n - 1)

main :: IO ()
main = mapM_ attempt [100, 10 ^ 9, 1000, 10 ^ 9 + 1]
  where attempt n = try (evaluate (count n)) >>= \r -> print (r :: Either AsyncException Integer)
