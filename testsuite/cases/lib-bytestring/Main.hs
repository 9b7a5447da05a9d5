{-# LANGUAGE OverloadedStrings #-}
-- Strict and lazy byte strings; the lazy ones are cut into chunks at awkward places.
module Main (main) where

import qualified Data.ByteString as B
import qualified Data.ByteString.Char8 as C
import qualified Data.ByteString.Lazy as L
import qualified Data.ByteString.Lazy.Char8 as LC
import Data.Char (isSpace, toUpper)
import Data.List (sort, unfoldr)

samples :: [B.ByteString]
samples = [C.pack (take (r `mod` 23) ["ab ,\n1\255" !! (s `div` 8 `mod` 7) | s <- iterate next r]) | r <- take 60 (iterate next 1)]
  where next r = r * 75 `mod` 65537

chunked :: B.ByteString -> L.ByteString
chunked = L.fromChunks . unfoldr (\s -> if B.null s then Nothing else Just (B.splitAt (1 + B.length s `mod` 3) s))

over :: Show a => String -> (B.ByteString -> a) -> IO ()
over name f = putStrLn (name ++ " " ++ show (foldl (\h c -> h * 31 + fromEnum c) 0 (show (map f samples))))

main :: IO ()
main = do
  over "slices" (\s -> (B.take 3 s, B.drop 30 s, B.splitAt (-1) s, B.uncons s, B.unsnoc s, B.inits s, B.tails s))
  over "pieces" (\s -> (C.lines s, C.words s, C.split ',' s, C.splitWith isSpace s, B.group s, C.span (/= ' ') s, C.spanEnd (/= ' ') s))
  over "joins" (\s -> (C.unlines [s, s], C.unwords [s, ""], B.intercalate "--" [s, s], C.intersperse '.' s, B.concatMap (B.replicate 2) s, B.cons 0 s <> B.snoc s 1))
  over "searches" (\s -> (C.elemIndex 'a' s, C.elemIndices 'b' s, C.count '1' s, B.breakSubstring "ab" s, "b " `B.isInfixOf` s, B.stripPrefix "a" s, B.findIndex (> 200) s))
  over "folds" (\s -> (B.foldl' (+) 0 s, B.foldr (:) [] s, B.scanl (+) 0 s, B.mapAccumL (\a b -> (a + b, a)) 0 s, B.zip s (B.reverse s), B.sort s, B.partition even s))
  over "lazy" (\s -> let l = chunked s in (LC.lines l, LC.words l, L.splitAt 4 l, LC.split ',' l, L.group l, L.reverse l, LC.elemIndex '1' l, L.length l, LC.dropWhile isSpace l, LC.readInt l))
  print (map L.toStrict (sort (map chunked samples)) == sort samples, and [chunked s == L.fromStrict s | s <- samples])
  print (LC.take 5 (L.cycle "ab"), take 2 (LC.lines (L.cycle "x\n")), C.readInteger "-123456789012345678901234567890!", read "\"a\\0\"" :: B.ByteString)

  C.getLine >>= print . map C.readInt . C.words
  putStr "text and " >> C.putStrLn "bytes interleave"
  LC.interact (LC.unlines . map (LC.map toUpper) . LC.lines)
  L.writeFile "bytes" (L.take 300 (L.iterate (+ 1) 0)) >> B.appendFile "bytes" "end"
  B.readFile "bytes" >>= print . B.drop 250
