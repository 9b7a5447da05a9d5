-- Text.PrettyPrint lays out random documents as the original does.
module Main (main) where

import Prelude hiding ((<>))
import Text.PrettyPrint

document :: Int -> Int -> Doc
document 0 seed = [empty, char 'x', text "word", int seed, text "", text "a longer text"] !! (seed `mod` 6)
document depth seed = combinators !! (seed `mod` length combinators)
  where
    parts@(a : b : _) = [document (depth - 1) s | s <- take (2 + seed `div` 16 `mod` 3) (tail (iterate next seed))]
    combinators =
      [a <> b, a <+> b, a $$ b, a $+$ b, nest 3 a, hang a 2 b, parens a, a $$ nest 8 b]
        ++ map ($ parts) [sep, cat, fsep, fcat, vcat, hsep, brackets . fsep . punctuate comma]

next :: Int -> Int
next r = r * 48271 `mod` 2147483647

main :: IO ()
main = do
  putStrLn (renderStyle style { lineLength = 30 } (hang (text "let") 4 (fsep (punctuate semi (map (doubleQuotes . int) [1 .. 14])))))
  sequence_
    [ print [foldl (\h c -> (h * 31 + fromEnum c) `mod` 9973) 0 (concatMap (renderStyle s . document depth) seeds) | depth <- [1 .. 4]]
    | s <- [style, Style PageMode 40 1.5, Style PageMode 20 1, Style LeftMode 40 1, Style OneLineMode 40 1]
    ]
  print (isEmpty (hsep [empty]), length (render (fsep (map int [1 .. 3000]))), length (render (foldl (<+>) empty (map int [1 .. 3000]))))
  where
    seeds = take 60 (iterate next 7)
