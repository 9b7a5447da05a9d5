-- | Applies a function to seeded arguments, and prints a digest of its results and errors.
module Seeded (Seeded (..), Gen (..), Outcome, below, check, (===)) where

import Control.Exception
import Control.Monad
import Data.Bits
import Data.List (foldl')

newtype Gen a = Gen { runGen :: Int -> (a, Int) }

instance Functor Gen where fmap = liftM
instance Applicative Gen where { pure x = Gen (\s -> (x, s)); (<*>) = ap }
instance Monad Gen where m >>= f = Gen (\s -> case runGen m s of (x, t) -> runGen (f x) t)

below :: Int -> Gen Int
below n = Gen (\s -> let t = s * 6364136223846793005 + 1442695040888963407 in (shiftR t 33 `mod` n, t))

class Seeded a where seeded :: Gen a
instance Seeded Int where seeded = subtract 3 <$> below 12
instance (Seeded a, Seeded b) => Seeded (a, b) where seeded = liftM2 (,) seeded seeded
instance Seeded a => Seeded [a] where seeded = below 7 >>= (`replicateM` seeded)

newtype Outcome = Outcome (Gen String)

infixr 0 ===
(===) :: (Seeded a, Show b) => String -> (a -> b) -> (String, Outcome)
name === f = (name, Outcome (show . f <$> seeded))

check :: [(String, Outcome)] -> IO ()
check = mapM_ $ \(name, Outcome gen) -> do
  results <- forM (fst (runGen (replicateM 100 gen) 1)) $ \text ->
    (text <$ evaluate (length text)) `catch` \e -> return (takeWhile (/= '\n') (show (e :: SomeException)))
  putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (unlines results)))
