-- | Showing and reading a constructor that is applied to one or two arguments.
module Data.Functor.Classes.Applied
  ( showsUnaryWith, showsBinaryWith, readData, readUnaryWith, readBinaryWith
  ) where

import GHC.Read
import GHC.Show
import Text.ParserCombinators.ReadPrec

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith showArgument name precedence x =
  showParen (precedence > appPrec) (showString name . showSpace . showArgument appPrec1 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith showFirst showSecond name precedence x y =
  showsUnaryWith (\p () -> showFirst p x . showSpace . showSecond p y) name precedence ()

readData :: ReadPrec a -> ReadPrec a
readData constructors = parens (prec appPrec constructors)

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith argument name make = expectToken name >> fmap make (step argument)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make = readUnaryWith first name make <*> step second
