-- | Haskell 98's name for "Data.List".
module List (module Data.List) where

import Data.List hiding
  ( dropWhileEnd, foldl', foldl1', intercalate, isInfixOf, isSubsequenceOf, iterate', permutations, scanl'
  , singleton, sortOn, stripPrefix, subsequences, uncons
  )
