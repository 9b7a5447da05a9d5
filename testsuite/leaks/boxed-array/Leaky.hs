-- | A boxed array holds whatever is written to it, evaluated or not.
--
-- Finding: thunk-chain from addTo
module Main (main) where

import Data.Array (elems)
import Data.Array.ST
import Control.Monad.ST (ST)

addTo :: STArray s Int Int -> Int -> ST s ()
addTo totals x = do
  old <- readArray totals (x `mod` 8)
  writeArray totals (x `mod` 8) (old + x)

main :: IO ()
main = print $ elems $ runSTArray $ do
  totals <- newArray (0, 7) 0
  mapM_ (addTo totals) [1 .. 200000]
  return totals
