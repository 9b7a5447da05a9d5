-- | Haskell 98's name for "Data.Ix".
module Ix (module Data.Ix) where

import Data.Ix
