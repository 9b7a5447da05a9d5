-- | How long the lines are.
module Lengths (Lengths, empty, addLine, describe) where

-- | The lines, their letters, and the letters of the longest.
data Lengths = Lengths !Int !Int !Int

empty :: Lengths
empty = Lengths 0 0 0

addLine :: Lengths -> String -> Lengths
addLine (Lengths count total longest) text = Lengths (count + 1) (total + size) (max longest size)
  where
    size = length text

describe :: Lengths -> [String]
describe (Lengths count total longest) =
  [show count ++ " lines of " ++ show (total `div` max 1 count) ++ " letters on average, and at most " ++ show longest]
