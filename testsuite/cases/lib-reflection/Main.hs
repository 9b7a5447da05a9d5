{-# LANGUAGE GADTs, PolyKinds, TypeApplications #-}
-- Types taken apart at run time, and an array of transactional variables.
module Main (main) where

import Control.Concurrent.STM
import Data.Array.MArray
import Type.Reflection

describe :: TypeRep a -> String
describe (Fun a b) = "from " ++ describe a ++ " to " ++ describe b
describe (App f x) = "(" ++ describe f ++ " of " ++ describe x ++ ")"
describe (Con constructor) = tyConName constructor

size :: TypeRep a -> a -> Int
size rep x = case rep of
  App f element | Just HRefl <- eqTypeRep f (typeRep @[]) -> sum (map (size element) x)
  _ -> 1

main :: IO ()
main = do
  putStrLn (describe (typeRep @(Either Int Bool -> Maybe Char)))
  print (size typeRep ["ab", "cde"], snd (splitApps (typeRep @(Either Int Bool))))
  print (App (typeRep @Maybe) (typeRep @Int) == typeRep, Fun (typeRep @Int) (typeRep @Bool))
  cells <- atomically (newArray (1, 3) 'a') :: IO (TArray Int Char)
  atomically ((writeArray cells 1 'x' >> retry) `orElse` writeArray cells 2 'b' >> getElems cells) >>= putStrLn
