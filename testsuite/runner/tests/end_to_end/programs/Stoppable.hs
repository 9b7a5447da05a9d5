-- Does some work, and then ends in the way that its argument names.
import Control.Concurrent (threadDelay)
import Control.Exception (ErrorCall (..), evaluate, try)
import Control.Monad (forever)
import System.Environment (getArgs)
import System.Exit (ExitCode (..), exitWith)
import System.IO (hFlush, stdout)

warm :: Int -> Int
warm n = if n == 0 then 0 else 1 + warm (n - 1)

boom :: Int -> Int
boom n = error ("boom " ++ show n)

outer :: Int -> Int
outer n = boom n + 1

hoard :: Int -> Int
hoard n = let xs = [1 .. n] in sum xs + length (reverse xs)

main :: IO ()
main = do
  arguments <- getArgs
  let n = length arguments
  print (warm (9 * n))
  hFlush stdout
  case concat arguments of
    "exit" -> exitWith (ExitFailure 3)
    "error" -> print (outer n)
    "caught" -> try (evaluate (outer n)) >>= either (\(ErrorCall text) -> putStrLn text) print
    "deep" -> print (hoard n + foldr (-) 0 [1 .. 100000000 * n])
    "hoard" -> print (hoard (100000000 * n))
    "collect" -> print (hoard (3000000 * n)) >> threadDelay 300000
    _ -> forever (threadDelay 1000)
