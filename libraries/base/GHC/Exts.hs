{-# LANGUAGE MagicHash #-}
{- HLINT ignore "Use sortOn" -}

-- | The primitives, and the boxes around the unlifted types.
module GHC.Exts
  ( module GHC.Prim, module GHC.Prim.Derived
  , Int (..), Word (..), Float (..), Double (..), Char (..), Ptr (..), FunPtr (..), isTrue#
  , shiftL#, shiftRL#, iShiftL#, iShiftRA#, iShiftRL#, unpackCString#, unpackAppendCString#, cstringLength#
  , build, augment, IsString (..), lazy, inline, oneShot, runRW#, coerce, Coercible, Constraint
  , Down (..), groupWith, sortWith, the
  ) where

import Data.Function (on)
import Data.List (groupBy, sortBy)
import Data.Ord
import Data.String
import GHC.Base hiding (foldr)
import GHC.Prim
import GHC.Prim.Derived
import GHC.Ptr

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

-- | The one value that all the elements have.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"
