-- | JSON values, with integers only, and their text.
module Json (Json (..), encode, decode) where

import Control.Applicative (Alternative (..))
import Data.Char (digitToInt, isDigit, isSpace)
import Data.List (intercalate)
import Parser

data Json = Null | Boolean Bool | Number Int | Text String | Array [Json] | Object [(String, Json)]
  deriving (Eq)

encode :: Json -> String
encode Null = "null"
encode (Boolean b) = if b then "true" else "false"
encode (Number n) = show n
encode (Text s) = show s
encode (Array items) = "[" ++ intercalate ", " (map encode items) ++ "]"
encode (Object fields) = "{" ++ intercalate ",\n" [show key ++ ": " ++ encode v | (key, v) <- fields] ++ "}"

decode :: String -> Maybe Json
decode = parse value

value :: Parser Json
value =
  Null <$ symbol "null"
    <|> Boolean True <$ symbol "true"
    <|> Boolean False <$ symbol "false"
    <|> Number <$> (negate <$ char '-' <*> natural <|> natural)
    <|> Text <$> text
    <|> Array <$> list "[" value "]"
    <|> Object <$> list "{" ((,) <$> text <* symbol ":" <*> value) "}"
  where
    natural = foldl (\n d -> 10 * n + digitToInt d) 0 <$> some (satisfy isDigit)
    text = char '"' *> many (char '\\' *> satisfy (`elem` "\"\\") <|> satisfy (/= '"')) <* symbol "\""
    list open item close = symbol open *> item `sepBy` symbol "," <* symbol close

symbol :: String -> Parser String
symbol s = string s <* many (satisfy isSpace)
