-- | Haskell 98's name for "Data.Ratio".
module Ratio (module Data.Ratio) where

import Data.Ratio
