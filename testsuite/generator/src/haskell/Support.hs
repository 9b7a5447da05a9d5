{-# LANGUAGE ConstraintKinds, ScopedTypeVariables #-}

-- | What every generated program imports.
module Support (module Support, module Library) where

import Control.Concurrent
import Control.Exception
import Control.Exception as Library (ArithException (..), finally, mask_, throw)
import Control.Monad as Library
import Control.Monad.ST
import Control.Monad.Trans.State as Library
import Data.Array
import Data.Array.ST
import Data.Bits as Library
import Data.Char as Library (chr, ord)
import Data.IORef
import Data.Int as Library
import Data.List as Library
import qualified Data.Map as Map
import Data.Maybe as Library
import Data.STRef
import Data.Word as Library
import System.IO.Unsafe (unsafeInterleaveIO)

type Plain a = (Ord a, Show a)

type Number a = (Integral a, Bits a, Show a)

type Counter = State Int

-- | Only 'throwIO' throws this, so it is certain which one a handler gets.
newtype Precise = Precise Int deriving (Show)

instance Exception Precise

-- | Hides a value from the optimiser.
opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

-- | A count of steps or elements.
few :: Int -> Int
few n = n `mod` 7

-- | Runs a handler on any exception that the program itself threw.
orElse :: IO a -> IO a -> IO a
orElse action handler = action `catch` \problem -> case fromException problem of
  Just (SomeAsyncException _) -> throwIO problem
  Nothing -> handler

probe :: IO () -> IO ()
probe action = (action `catchPrecise` observe) `orElse` putStr "_|_" >> putStrLn ""
{-# NOINLINE probe #-}

observe :: Show a => a -> IO ()
observe = observeText . show

-- | Prints as much of the start of a text as is defined.
observeText :: String -> IO ()
observeText text = go (300 :: Int) text "" >>= putStr . reverse . (' ' :)
  where
    go 0 _ seen = pure seen
    go room rest seen = do
      next <- evaluate (case rest of c : more | c == c -> Right (c, more); _ -> Left "") `orElse` pure (Left "_|_")
      either (pure . (++ seen)) (\(c, more) -> go (room - 1) more (c : seen)) next
{-# NOINLINE observeText #-}

attempt :: a -> IO a -> IO a
attempt value = orElse (evaluate value)

throwPrecise :: Int -> IO a
throwPrecise = throwIO . Precise

catchPrecise :: IO a -> (Int -> IO a) -> IO a
catchPrecise action handler = action `catch` \(Precise n) -> handler n

withVariable :: a -> (IO a -> (a -> IO ()) -> IO b) -> IO b
withVariable initial use = newIORef initial >>= \variable -> use (readIORef variable) (writeIORef variable)

inThread :: IO a -> IO a
inThread action = do
  result <- newEmptyMVar
  _ <- forkIO (try action >>= putMVar result)
  takeMVar result >>= either (\(problem :: SomeException) -> throwIO problem) pure

deferred :: a -> IO a
deferred = unsafeInterleaveIO . pure

foldInPlace :: (b -> a -> b) -> b -> [a] -> b
foldInPlace step initial items = runST $ do
  total <- newSTRef initial
  forM_ items $ \item -> modifySTRef total (`step` item)
  readSTRef total

-- | Each element is made from the one before, through the array itself.
tabulate :: a -> (Int -> a -> a) -> Int -> a
tabulate first next n = table ! few n
  where
    table = listArray (0, 6) (first : [next i (table ! (i - 1)) | i <- [1 .. 6]])

scatter :: a -> [(Int, a)] -> [a]
scatter blank writes = elems $ runSTArray $ do
  cells <- newArray (0, 6) blank
  forM_ writes $ \(i, value) -> writeArray cells (few i) value
  pure cells

grouped :: Ord k => (a -> a -> a) -> [(k, a)] -> [(k, a)]
grouped combine = Map.toList . Map.fromListWith combine

quantise :: Double -> Int
quantise x
  | x > -1e15 && x < 1e15 = truncate (x * 1024)
  | otherwise = fromEnum (x > 0) - fromEnum (x < 0)
