module Hen where

hen :: Integer -> Bool
