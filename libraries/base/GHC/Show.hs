{-# LANGUAGE BangPatterns, MagicHash, NoImplicitPrelude, StandaloneDeriving #-}
{- HLINT ignore "Use shows" -}
{- HLINT ignore "Use isDigit" -}

-- | The class 'Show', and its instances for the built-in types.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showSpace, showCommaSpace
  , showLitChar, showLitString, protectEsc, intToDigit, showSignedInt, appPrec, appPrec1, asciiTab
  ) where

import GHC.Base
import GHC.List
import GHC.Num
import GHC.Num.Integer

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showList__ shows xs rest
  {-# MINIMAL showsPrec | show #-}

-- | The precedence of function application, and of its arguments.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar = (:)

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showSpace, showCommaSpace :: ShowS
showSpace rest = ' ' : rest
showCommaSpace rest = ',' : ' ' : rest

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ _ [] rest = '[' : ']' : rest
showList__ showItem items rest = '[' : separated showItem items (']' : rest)

showTuple :: [ShowS] -> ShowS
showTuple fields rest = '(' : separated id fields (')' : rest)

separated :: (a -> ShowS) -> [a] -> ShowS
separated _ [] rest = rest
separated showItem (x : xs) rest = showItem x (foldr (\y more -> ',' : showItem y more) rest xs)

-- * Numbers

instance Show Int where
  showsPrec = showSignedInt

instance Show Word where
  showsPrec _ (W# w) rest = showDigits w rest

instance Show Integer where
  showsPrec precedence (IS i) rest = showSignedInt precedence (I# i) rest
  showsPrec precedence n rest = showParen (precedence > 6 && n < 0) (integerShowsDecimal n) rest

showSignedInt :: Int -> Int -> ShowS
showSignedInt precedence n@(I# i) rest
  | n >= 0 = showDigits (int2Word# i) rest
  | precedence > 6 = '(' : negative (')' : rest)
  | otherwise = negative rest
  where
    negative more = '-' : showDigits (int2Word# (negateInt# i)) more

showDigits :: Word# -> ShowS
showDigits w rest = case quotWord# w 10## of
  higher -> case C# (chr# (word2Int# w -# 10# *# word2Int# higher +# 48#)) of
    !digit -> if isTrue# (eqWord# higher 0##) then digit : rest else showDigits higher (digit : rest)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (ord '0' + n)
  | n >= 10 && n <= 15 = unsafeChr (ord 'a' + n - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

-- * Text

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c : cs) rest = showLitChar c (showLitString cs rest)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c >= ' ' && c < '\DEL' && c /= '\\' = c : rest
  | otherwise = '\\' : showEscape c rest

showEscape :: Char -> ShowS
showEscape c rest = case c of
  '\\' -> '\\' : rest
  '\a' -> 'a' : rest
  '\b' -> 'b' : rest
  '\f' -> 'f' : rest
  '\n' -> 'n' : rest
  '\r' -> 'r' : rest
  '\t' -> 't' : rest
  '\v' -> 'v' : rest
  '\DEL' -> "DEL" ++ rest
  '\SO' -> protectEsc (== 'H') (showString "SO") rest
  _ | c < ' ' -> (asciiTab !! ord c) ++ rest
    | otherwise -> protectEsc (\d -> d >= '0' && d <= '9') (shows (ord c)) rest

-- | Ends an escape with @\\&@ if the next character would be read as part of it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest = escape (case rest of
  c : _ | continues c -> '\\' : '&' : rest
  _ -> rest)

-- | The names of the characters up to the space.
asciiTab :: [String]
asciiTab =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US"
  , "SP"
  ]

-- * Other types

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show () where
  showsPrec _ () = showString "()"

deriving instance Show Bool
deriving instance Show Ordering
deriving instance Show a => Show (Maybe a)
deriving instance Show a => Show (NonEmpty a)

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple [shows a, shows b]

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple [shows a, shows b, shows c]

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple [shows a, shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple [shows a, shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
  => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
  => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
  => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m,
  Show n)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m, shows n]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m,
  Show n, Show o)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m, shows n, shows o]
