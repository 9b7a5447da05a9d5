{-# LANGUAGE GADTs #-}

-- | Strings, and the types that a string literal can have under @OverloadedStrings@.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Data.Functor.Const
import Data.Functor.Identity

class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString text = text

instance IsString a => IsString (Identity a) where
  fromString = Identity . fromString

instance IsString a => IsString (Const a b) where
  fromString = Const . fromString
