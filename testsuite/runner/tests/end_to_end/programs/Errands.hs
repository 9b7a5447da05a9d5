-- Does what its argument names, so that one executable serves several tests.
import Data.List (foldl')
import System.Environment
import System.IO

depth :: Int -> Int
depth 0 = 0
depth n = 1 + depth (n - 1)

main :: IO ()
main = do
  args <- getArgs
  case args of
    ["keep", n] -> let xs = [1 .. read n] :: [Int] in print (foldl' (+) 0 xs + length xs)
    ["recurse", n] -> print (depth (read n))
    ["converse"] -> hSetBuffering stdout LineBuffering >> interact (unlines . map reverse . lines)
    _ -> print args
