-- | Every earlier version is kept for an undo that never comes.
--
-- Finding: drag from edit
module Main (main) where

import Data.List (foldl')
import qualified Data.Map.Strict as Map

data Editor = Editor {current :: !(Map.Map Int Int), history :: ![Map.Map Int Int]}

edit :: Editor -> Int -> Editor
edit (Editor now past) x = Editor (Map.insertWith (+) (x * x `mod` 251) x now) (now : past)

main :: IO ()
main = do
  let final = foldl' edit (Editor Map.empty []) [1 .. 20000]
  print (sum (current final), null (history final))
