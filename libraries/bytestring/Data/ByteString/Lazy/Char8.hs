{-# LANGUAGE BangPatterns, CPP #-}

-- | Lazy byte strings as text, with the low eight bits of each character.
module Data.ByteString.Lazy.Char8
  ( ByteString, append, appendFile, concat, copy, cycle, drop, empty, fromChunks, fromStrict, getContents
  , group, hGet, hGetContents, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr, init, inits, interact
  , intercalate, isPrefixOf, isSuffixOf, length, null, putStr, readFile, reverse, splitAt, stripPrefix
  , stripSuffix, tail, tails, take, toChunks, toStrict, transpose, writeFile
    -- * On characters
  , all, any, break, concatMap, cons, cons', count, dropWhile, elem, elemIndex, elemIndices, filter, find
  , findIndex, findIndices, foldl, foldl', foldl1, foldl1', foldr, foldr1, groupBy, hPutStrLn, head, index
  , intersperse, iterate, last, lines, map, mapAccumL, mapAccumR, maximum, minimum, notElem, pack
  , partition, putStrLn, readInt, readInteger, repeat, replicate, scanl, singleton, snoc, span, split
  , splitWith, takeWhile, uncons, unfoldr, unlines, unpack, unsnoc, unwords, words, zip, zipWith
  ) where

import Data.Bifunctor (first)
import Data.ByteString.Lazy
  ( ByteString, append, appendFile, concat, copy, cycle, drop, empty, fromChunks, fromStrict, getContents
  , group, hGet, hGetContents, hGetNonBlocking, hPut, hPutNonBlocking, hPutStr, init, inits, interact
  , intercalate, isPrefixOf, isSuffixOf, length, null, putStr, readFile, reverse, splitAt, stripPrefix
  , stripSuffix, tail, tails, take, toChunks, toStrict, transpose, writeFile )
import qualified Data.ByteString.Lazy as B
import Data.ByteString.Internal (c2w, isSpaceWord8, w2c)
import Data.ByteString.Lazy.Internal (packChars, unpackChars)
import Data.Int (Int64)
import qualified Data.List as List
import Data.Word (Word8)
import Prelude
  ( Bool (..), Char, Functor (..), IO, Int, Integer, Integral (..), Maybe (..), Monad (..), Num (..), Ord (..)
  , String, fromIntegral, id, otherwise, (.), (<$>), (^), (==) )
import System.IO (Handle, stdout)

#define SIZE Int64
#include "../Characters.h"

infixr 5 `cons'`

breakLine :: ByteString -> (ByteString, ByteString)
breakLine = B.break (== 10)

cons' :: Char -> ByteString -> ByteString
cons' = B.cons' . c2w

repeat :: Char -> ByteString
repeat = B.repeat . c2w

iterate :: (Char -> Char) -> Char -> ByteString
iterate f = B.iterate (c2w . f . w2c) . c2w
