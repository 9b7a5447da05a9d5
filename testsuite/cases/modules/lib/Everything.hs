module Everything (module Everything, module Shapes, module X, Data.List.sortOn) where

import Data.Char as X (toUpper)
import qualified Data.List
import Shapes

hidden :: String
hidden = "Everything.hidden"
