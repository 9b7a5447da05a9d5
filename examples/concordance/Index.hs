-- | How often each word is used, and between which lines.
module Index (Index, empty, addLine, describe) where

import Data.List (foldl', sortOn)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..))

data Entry = Entry {uses :: Int, firstLine :: Int, lastLine :: Int}

-- | The number of the next line, and the words so far.
data Index = Index !Int !(Map.Map String Entry)

empty :: Index
empty = Index 1 Map.empty

addLine :: Index -> String -> Index
addLine (Index number entries) text = Index (number + 1) (foldl' addWord entries (words text))
  where
    addWord known word = Map.insertWith merge word (Entry 1 number number) known

merge :: Entry -> Entry -> Entry
merge new old = Entry (uses old + uses new) (firstLine old) (lastLine new)

-- | The three commonest words.
describe :: Index -> [String]
describe (Index _ entries) = map entry (take 3 (sortOn (Down . uses . snd) (Map.toList entries)))
  where
    entry (word, Entry count from to) = word ++ ": " ++ show count ++ " uses in lines " ++ show from ++ " to " ++ show to
