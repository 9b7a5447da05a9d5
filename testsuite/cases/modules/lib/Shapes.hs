module Shapes (Shape (Circle, Box, width), height, Named (..)) where

data Shape = Circle Int | Box { width, height :: Int } | Secret deriving Show

class Named a where
  label, shout :: a -> String
  shout a = label a ++ "!"

instance Named Shape where
  label = head . words . show
