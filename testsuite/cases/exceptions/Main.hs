{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
-- Control.Exception: raising, selecting handlers, cleaning up and masking.
module Main (main) where

import Control.Exception
import Control.Monad
import Data.Typeable (cast)
import System.Exit
import System.IO.Error

data Custom = Custom Int | Other deriving (Show, Eq)
instance Exception Custom

data Family = forall e. Exception e => Family e
instance Show Family where show (Family e) = "family: " ++ show e
instance Exception Family
data Member = Member deriving Show
instance Exception Member where
  toException = toException . Family
  fromException e = fromException e >>= \(Family inner) -> cast inner

class Partial a where missing :: a -> Int
instance Partial ()

report :: IO a -> IO ()
report action = (action >> putStrLn "fine") `catch` \(e :: SomeException) -> putStrLn ("caught " ++ show e)

descend :: Int -> Int
descend 0 = throw (Custom 0)
descend n = 1 + descend (n - 1)

main :: IO ()
main = do
  mapM_ report [throwIO Other, throw Overflow, ioError (userError "u"), fail "f", exitWith (ExitFailure 3), throwIO Member, throwIO (ErrorCall "e")]
  report (evaluate (errorWithoutStackTrace "bare"))
  report (return (throw Other))
  report (evaluate (throwIO Other))
  report (throwIO Other `catch` \(e :: ArithException) -> print e)
  report (throwIO Other `catch` \(_ :: Custom) -> throwIO (Custom 1))
  report (throwIO Member `catch` \(Family _) -> putStrLn "by family")
  report (throwIO Member `catch` \Member -> putStrLn "by member")
  report (bracket (putStrLn "open" >> return 1) (\n -> putStrLn ("close " ++ show n)) (throwIO . Custom))
  report ((putStrLn "body" `finally` putStrLn "finally") `onException` putStrLn "not run")
  report (bracketOnError (return ()) (\_ -> putStrLn "undo") (\_ -> throwIO Underflow) `finally` throwIO Other)
  report (tryJust (guard . (== Other)) (throwIO (Custom 2)))
  report (handleJust (\e -> guard (e == DivideByZero)) return (evaluate (1 `div` 0 :: Int) >> return ()))
  report (evaluate (mapException (\Other -> Custom 9) (throw Other)))
  report (evaluate (missing ()) `catch` \(NoMethodError _) -> return 0)

  -- A thunk that raised raises again, and frames between raise and handler are dropped.
  let shared = descend 5000
  replicateM_ 2 (report (evaluate (shared + 1)))
  counts <- forM [1 .. 2000] (\n -> try (evaluate (if even n then descend 10 else n)))
  print (sum [n | Right n <- counts :: [Either Custom Int]])

  -- An effect before a pure exception must happen, however strict the rest is.
  let strict n = putStrLn "effect first" >> (n `seq` return ()) :: IO ()
  report (strict (throw Other :: Int))

  getMaskingState >>= print
  mask (\restore -> getMaskingState >>= print >> restore getMaskingState >>= print)
  uninterruptibleMask_ getMaskingState >>= print
  throwIO Other `catch` \(_ :: Custom) -> getMaskingState >>= print
  report (mask_ (throwIO Other)) >> getMaskingState >>= print

  let problem = mkIOError doesNotExistErrorType "place" Nothing (Just "path")
  print (problem, isDoesNotExistError problem, isEOFError problem, ioeGetFileName problem, ioeGetErrorString (userError "text"))
  print [toException StackOverflow, toException UserInterrupt, toException NonTermination, toException (IndexOutOfBounds "i"), toException (AssertionFailed "a")]
