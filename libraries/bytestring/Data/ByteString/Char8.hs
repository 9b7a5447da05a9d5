{-# LANGUAGE BangPatterns, CPP #-}

-- | Strict byte strings as text, with the low eight bits of each character.
module Data.ByteString.Char8
  ( ByteString, append, appendFile, breakSubstring, concat, copy, drop, empty, findSubstring
  , findSubstrings, getContents, getLine, group, hGet, hGetContents, hGetLine, hGetNonBlocking, hGetSome
  , hPut, hPutNonBlocking, hPutStr, init, inits, interact, intercalate, isInfixOf, isPrefixOf, isSuffixOf
  , length, null, packCString, packCStringLen, putStr, readFile, reverse, sort, splitAt, stripPrefix
  , stripSuffix, tail, tails, take, transpose, useAsCString, useAsCStringLen, writeFile
    -- * On characters
  , all, any, break, breakEnd, concatMap, cons, count, dropSpace, dropWhile, dropWhileEnd, elem, elemIndex
  , elemIndexEnd, elemIndices, filter, find, findIndex, findIndices, foldl, foldl', foldl1, foldl1', foldr
  , foldr', foldr1, foldr1', groupBy, hPutStrLn, head, index, intersperse, last, lines, map, mapAccumL
  , mapAccumR, maximum, minimum, notElem, pack, partition, putStrLn, readInt, readInteger, replicate, scanl
  , scanl1, scanr, scanr1, singleton, snoc, span, spanEnd, split, splitWith, strip, takeWhile, takeWhileEnd
  , uncons, unfoldr, unfoldrN, unlines, unpack, unsnoc, unwords, unzip, words, zip, zipWith
  ) where

import Data.Bifunctor (first)
import Data.ByteString
  ( ByteString, append, appendFile, breakSubstring, concat, copy, drop, empty, findSubstring
  , findSubstrings, getContents, getLine, group, hGet, hGetContents, hGetLine, hGetNonBlocking, hGetSome
  , hPut, hPutNonBlocking, hPutStr, init, inits, interact, intercalate, isInfixOf, isPrefixOf, isSuffixOf
  , length, null, packCString, packCStringLen, putStr, readFile, reverse, sort, splitAt, stripPrefix
  , stripSuffix, tail, tails, take, transpose, useAsCString, useAsCStringLen, writeFile )
import qualified Data.ByteString as B
import Data.ByteString.Internal (c2w, isSpaceWord8, packChars, unpackChars, w2c)
import qualified Data.List as List
import Data.Word (Word8)
import Prelude
  ( Bool (..), Char, Functor (..), IO, Int, Integer, Integral (..), Maybe (..), Monad (..), Num (..), Ord (..)
  , String, fromIntegral, id, otherwise, (.), (<$>), (^) )
import System.IO (Handle, stdout)

#define SIZE Int
#include "Characters.h"

breakLine :: ByteString -> (ByteString, ByteString)
breakLine = B.breakByte 10

foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr' f = B.foldr' (f . w2c)

foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldr1' f = w2c . B.foldr1' (onBytes f)

scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanr f = B.scanr (onBytes f) . c2w

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 = B.scanl1 . onBytes
scanr1 = B.scanr1 . onBytes

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> (ByteString, Maybe a)
unfoldrN room step = B.unfoldrN room (fmap (first c2w) . step)
{-# INLINE unfoldrN #-}

takeWhileEnd, dropWhileEnd :: (Char -> Bool) -> ByteString -> ByteString
takeWhileEnd wanted = B.takeWhileEnd (wanted . w2c)
dropWhileEnd wanted = B.dropWhileEnd (wanted . w2c)

spanEnd, breakEnd :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
spanEnd wanted = B.spanEnd (wanted . w2c)
breakEnd wanted = B.breakEnd (wanted . w2c)

dropSpace, strip :: ByteString -> ByteString
dropSpace = B.dropWhile isSpaceWord8
strip = B.dropWhileEnd isSpaceWord8 . dropSpace

elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndexEnd = B.elemIndexEnd . c2w

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip pairs = let (a, b) = List.unzip pairs in (pack a, pack b)
