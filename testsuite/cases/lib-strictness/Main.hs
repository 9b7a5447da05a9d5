{-# LANGUAGE TypeApplications #-}

-- Which arguments the containers, byte strings and documents evaluate, and how much of a result they give.
-- To see the rows behind a line, pass its name to the program.
module Main (main) where

import Control.Monad.Zip (munzip)
import qualified Data.ByteString as Strict
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Lazy as Lazy
import qualified Data.ByteString.Lazy.Char8 as Text
import Data.Foldable (foldl', foldr')
import Data.Functor.Classes (liftEq)
import qualified Data.IntMap.Merge.Lazy as IntMerge
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map.Merge.Lazy as Merge
import qualified Data.Map.Strict as Map
import Data.Semigroup (stimes)
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree)
import Probe
import qualified Text.PrettyPrint as Doc

type Map = Map.Map Int Int
type IntMap = IntMap.IntMap Int
type Set = Set.Set Int
type Seq = Seq.Seq Int

main :: IO ()
main = maps >> intMaps >> sets >> sequences >> trees >> byteStrings >> documents

maps :: IO ()
maps = do
  probe @(Int -> Int -> Map -> Map) "Map.insert" Map.insert
  probe @(_ -> Int -> Map -> Box Map) "Map.alterF" Map.alterF
  probe @(Map -> Map -> Map) "Map.compose" Map.compose
  probe @(_ -> Map -> Map -> Map) "Map.differenceWith" Map.differenceWith
  probe @(_ -> Map -> Map -> Map) "Map.mergeWithKey" (\f -> Map.mergeWithKey f (const mempty) (const mempty))
  probe @(Map -> Map -> Bool) "Map.isSubmapOf" Map.isSubmapOf
  probe @(Int -> Map -> Map) "Map.take" Map.take
  probe @(Int -> Map -> Map) "Map.drop" Map.drop
  probe @(Int -> Map -> Map) "Map.stimes" stimes
  probe @(Int -> Map -> Bool) "Map.elem" elem
  probe @(_ -> _ -> Map) "Map.fromAscListWith" Map.fromAscListWith
  probe @(_ -> Int -> Map -> (Int, Map)) "Map.mapAccum" Map.mapAccum
  probe @(_ -> Map -> Box Map) "Map.traverseWithKey" Map.traverseWithKey
  probe @(Map -> Map -> Map) "Map.merge" $
    Merge.merge Merge.dropMissing Merge.preserveMissing (Merge.zipWithMatched (const (+)))
  probe @(_ -> Map -> Map -> Box Map) "Map.mergeA" $ \f ->
    Merge.mergeA (Merge.filterMissing f) Merge.preserveMissing (Merge.zipWithMatched (const (+)))

intMaps :: IO ()
intMaps = do
  probe @(Int -> IntMap -> _) "IntMap.lookupLE" IntMap.lookupLE
  probe @(Int -> IntMap -> _) "IntMap.split" IntMap.split
  probe @(IntMap -> _) "IntMap.deleteFindMin" IntMap.deleteFindMin
  probe @(_ -> IntMap -> _) "IntMap.updateMax" IntMap.updateMax
  probe @(IntMap -> _) "IntMap.isSubmapOf" IntMap.isSubmapOf
  probe @(_ -> _ -> IntMap) "IntMap.fromAscListWith" IntMap.fromAscListWith
  probe @(_ -> Int -> IntMap -> (Int, IntMap)) "IntMap.mapAccum" IntMap.mapAccum
  probe @(_ -> IntMap -> IntMap -> Box IntMap) "IntMap.mergeA" $ \f ->
    IntMerge.mergeA (IntMerge.mapMaybeMissing f) IntMerge.dropMissing (IntMerge.zipWithMatched (const (+)))

sets :: IO ()
sets = do
  probe @(Int -> Set -> _) "Set.split" Set.split
  probe @(Set -> Set -> _) "Set.cartesianProduct" Set.cartesianProduct
  probe @(_ -> Set -> Set -> _) "Set.liftEq" liftEq
  probe "IntSet.splitMember" IntSet.splitMember

sequences :: IO ()
sequences = do
  probe @(Int -> Seq -> _) "Seq.lookup" Seq.lookup
  probe @(Int -> Seq -> _) "Seq.splitAt" Seq.splitAt
  probe @(Int -> Seq -> _) "Seq.chunksOf" Seq.chunksOf
  probe @(Int -> Seq -> _) "Seq.intersperse" Seq.intersperse
  probe @(Int -> Seq -> _) "Seq.stimes" stimes
  probe @(Seq -> _) "Seq.sort" Seq.sort
  probe @(Seq -> Seq -> _) "Seq.zip" Seq.zip
  probe @(_ -> (Seq, Seq)) "Seq.unzip" Seq.unzip
  probe @(Seq -> Seq -> _) "Seq.<*" (<*)
  probe @(Seq -> Seq -> _) "Seq.>>" (>>)
  probe @(_ -> Seq -> Box Seq) "Seq.traverse" traverse
  probe @(_ -> Int -> Seq -> _) "Seq.foldl'" foldl'
  probe @(_ -> Int -> Seq -> _) "Seq.foldr'" foldr'

trees :: IO ()
trees = do
  probe @(_ -> Int -> Tree Int -> _) "Tree.foldl'" foldl'
  probe @(Tree Int -> _) "Tree.null" null
  probe @(Tree (Int, Int) -> _) "Tree.munzip" munzip

byteStrings :: IO ()
byteStrings = do
  probe "Strict.break" Strict.break
  probe "Strict.breakSubstring" Strict.breakSubstring
  probe "Strict.count" Strict.count
  probe "Strict.groupBy" Strict.groupBy
  probe "Strict.isInfixOf" Strict.isInfixOf
  probe "Strict.partition" Strict.partition
  probe "Strict.unzip" Strict.unzip
  probe @(Int -> _ -> Int -> _) "Strict.unfoldrN" Strict.unfoldrN
  probe "Lazy.foldr1" Lazy.foldr1
  probe "Lazy.group" Lazy.group
  probe "Lazy.partition" Lazy.partition
  probe "Lazy.scanl" Lazy.scanl
  probe "Lazy.split" Lazy.split
  probe "Lazy.stripSuffix" Lazy.stripSuffix
  probe "Lazy.tails" Lazy.tails
  probe "Lazy.zip" Lazy.zip
  probe "Text.lines" Text.lines
  probe "Text.words" Text.words
  probe "Text.unlines" Text.unlines
  probe "Builder.chunks" $
    map Strict.length (Lazy.toChunks (Builder.toLazyByteString (Builder.string7 (replicate 5000 'a' ++ undefined))))

documents :: IO ()
documents = do
  probe "Doc.char" Doc.char
  probe "Doc.text" Doc.text
  probe "Doc.nest" Doc.nest
  probe "Doc.sep" Doc.sep
  probe "Doc.vcat" Doc.vcat
