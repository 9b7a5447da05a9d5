-- The program's surroundings: arguments, environment, both streams and the exit status.
import Control.Exception
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

main :: IO ()
main = do
  getArgs >>= print
  getProgName >>= putStrLn
  withArgs ["inner"] getArgs >>= print
  lookupEnv "HSC_TEST_VARIABLE" >>= print
  tryIOError (getEnv "HSC_TEST_VARIABLE") >>= print . either isDoesNotExistError (const False)
  setEnv "HSC_TEST_VARIABLE" "set" >> getEnv "HSC_TEST_VARIABLE" >>= print
  try exitSuccess >>= \r -> print (r :: Either ExitCode ())
  try (die "to stderr") >>= \r -> print (r :: Either ExitCode ())
  hPutStr stderr "no newline"
  putStr "flushed at exit"
  _ <- exitWith (ExitFailure 42)
  putStrLn "not reached"
