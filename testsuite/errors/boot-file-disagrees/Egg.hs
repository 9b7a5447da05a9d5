module Egg where

import {-# SOURCE #-} Hen

egg :: Int -> Bool
egg n = n /= 0 && hen (fromIntegral n - 1)
