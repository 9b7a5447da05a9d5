-- | Backtracking parser combinators.
module Parser (Parser, parse, satisfy, char, string, sepBy) where

import Control.Applicative (Alternative (..))
import Control.Monad (ap, liftM)

newtype Parser a = Parser {runParser :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure a = Parser (\input -> Just (a, input))
  (<*>) = ap

instance Monad Parser where
  p >>= k = Parser $ \input -> case runParser p input of
    Nothing -> Nothing
    Just (a, rest) -> runParser (k a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser (\input -> runParser p input <|> runParser q input)

parse :: Parser a -> String -> Maybe a
parse p input = case runParser p input of
  Just (a, "") -> Just a
  _ -> Nothing

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser next
  where
    next (c : rest) | wanted c = Just (c, rest)
    next _ = Nothing

char :: Char -> Parser Char
char = satisfy . (==)

string :: String -> Parser String
string = traverse char

sepBy :: Parser a -> Parser b -> Parser [a]
sepBy item separator = (:) <$> item <*> many (separator *> item) <|> pure []
