import System.Environment (getArgs)
import System.Mem (performGC)

foreign import ccall "raise" raise :: Int -> IO ()

descend :: Int -> IO Int
descend 0 = do
  performGC
  raise 6
  pure 0
descend n = do
  below <- descend (n - 1)
  print below
  pure (below + 1)
{-# NOINLINE descend #-}

square :: Int -> Int
square n = n * n
{-# NOINLINE square #-}

-- The argument of Just is speculated.
pair :: Int -> Maybe Int
pair n = Just (square n + 1)
{-# NOINLINE pair #-}

main :: IO ()
main = do
  [depth] <- map read <$> getArgs
  print (pair depth)
  reached <- descend depth
  print reached
