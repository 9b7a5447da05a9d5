module Instances () where

import Data.Stack

instance Show a => Show (Stack a) where
  show stack = "stack" ++ show (toList stack)
