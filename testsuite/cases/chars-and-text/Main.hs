-- Data.Char, and the Show and Read instances of the Prelude's types.
module Main (main) where

import Data.Char

main :: IO ()
main = do
  let latin = ['\0' .. '\255']
      tests = [isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit, isPunctuation, isSymbol, isSeparator, isMark, isNumber, isAscii]
  print latin
  print [sum [ord c | c <- latin, test c] | test <- tests]
  print (map generalCategory "aA1 _-($+^\n\173ªǅʰ\x301Ⅷ½«»€©\x2028中\xD800\xE000\x10FFFF")
  print (map toUpper "aßéÿωжǆ1", map toLower "AÉΩЖİ", map toTitle "aǆ", filter isSpace "\x2003\x200B\x3000\x85")
  print (map digitToInt "09afAF", map intToDigit [0, 10, 15], ord maxBound, chr 955, succ 'z', ['z', 'x' .. 's'])
  print (showLitChar '\n' "", showLitChar '\SO' "H", readLitChar "\\DELx", lexLitChar "\\123x", read (show latin) == latin)
  mapM_ (print . lex) ["", "  foo_1' bar", "12.5e-3x", "12.e", "<= 1", "(a", "'a' b", "\"s\\\"t\" u", "0x1F.", "`f`", "_x", "'"]
  print (read "[ (1 , \"a\\tb\") , (-2,\"\\1234\\&5\") ]" :: [(Int, String)], read "['a','b']" :: String, read "(( ) )" :: ())
  print (read "Just (Left (-3))" :: Maybe (Either Int Bool), read "(LT,True,'\\'')" :: (Ordering, Bool, Char))
  print (reads "12 rest" :: [(Int, String)], reads "1.5" :: [(Int, String)], reads "- 3" :: [(Int, String)], reads "Just -3" :: [(Maybe Int, String)])
  print (showsPrec 7 (-5) "", showsPrec 6 (-5) "", showParen True (showString "a" . showChar 'b') "", showList [1, 2] "!", [Just "a"])
  print (readParen True reads "(1) 2" :: [(Int, String)], compare "ab" "abc", (1, 'b') < (1, 'c'), minBound :: (Bool, Ordering, ()))
  print (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
