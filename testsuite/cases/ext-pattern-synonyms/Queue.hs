{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Queue (Queue (Empty, (:<)), pattern Origin, pattern Even) where

import Data.List (uncons)

newtype Queue a = Queue [a]

pattern Empty :: Queue a
pattern Empty = Queue []

infixr 5 :<
pattern (:<) :: a -> Queue a -> Queue a
pattern x :< rest <- Queue (uncons -> Just (x, Queue -> rest))
  where x :< Queue xs = Queue (x : xs)
{-# COMPLETE Empty, (:<) #-}

pattern Origin :: (Int, Int)
pattern Origin = (0, 0)

pattern Even :: Integral a => a -> a
pattern Even half <- ((`divMod` 2) -> (half, 0))
