module Hen where

import Egg

hen :: Int -> Bool
hen n = n == 0 || egg (n - 1)
