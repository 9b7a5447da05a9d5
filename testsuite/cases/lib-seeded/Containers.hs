{-# LANGUAGE ScopedTypeVariables #-}
module Containers (maps, intMaps, sets, intSets, others) where

import Data.Foldable (toList)
import Data.Graph
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree
import Seeded

newtype Key = Key Int

instance Seeded Key where
  seeded = (\base offset -> Key ([0, 60, -200, minBound] !! base + offset)) <$> below 4 <*> seeded

keep :: Int -> Int -> Maybe Int
keep a b = if even (a + b) then Just (a - b) else Nothing

-- | Joins pieces, so that the tree has some depth.
long :: [[[Int]]] -> Seq.Seq Int
long = foldMap (foldr ((Seq.><) . foldr (Seq.<|) Seq.empty) Seq.empty)

graph :: [[(Int, Int)]] -> Graph
graph = buildG (-3, 8) . concat

maps :: [(String, Outcome)]
maps =
  [ "Map lookups" === \(m, Key k) -> let a = build m in (a Map.!? k, Map.lookupLT k a, Map.lookupLE k a, Map.lookupGT k a, Map.lookupGE k a)
  , "Map edits" === \(m, Key k) -> let a = build m in (Map.insertWith (-) k 1 a, Map.delete k a, Map.updateLookupWithKey keep k a, Map.alter (maybe (Just 0) (keep 0)) k a)
  , "Map ends" === \m -> let a = build m in (Map.minViewWithKey a, Map.maxView a, Map.deleteMin a, Map.lookupMax a, Map.updateMin (keep 0) (Map.insert 0 0 a))
  , "Map merges" === \(m, n) -> let (a, b) = (build m, build n) in (a <> b, Map.unionWith (-) a b, Map.intersectionWith (,) a b, Map.differenceWith keep a b, a Map.\\ b)
  , "Map relations" === \(m, n) -> let (a, b) = (build m, build (take 1 n)) in (Map.disjoint a b, Map.isSubmapOfBy (\_ _ -> True) b a, Map.isProperSubmapOf a (a <> b), compare a b)
  , "Map splits" === \(m, Key k) -> let a = build m in (Map.splitLookup k a, Map.partition even a, Map.mapMaybeWithKey keep a, Map.withoutKeys a (Map.keysSet (Map.filter odd a)))
  , "Map traversals" === \m -> let a = build m in (Map.mapAccumRWithKey (\s k x -> (s - x, s + k)) 0 a, traverse (\x -> ([x], x)) a, Map.foldl' (-) 0 a, Map.toDescList a)
  , "Map keys" === \m -> let a = build m in (Map.mapKeysWith (-) (`div` 50) a, Map.fromAscListWith (-) [(k `div` 50, x) | (k, x) <- Map.toList a], read (show a) == a)
  , "Map positions" === \(m, i) -> let a = build m in (Map.splitAt i a, Map.spanAntitone (< i) a, Map.lookupIndex i a, Map.elemAt i a, Map.deleteAt i a)
  , "Map balance" === \(m, (n, Key k)) -> let (a, b) = (build m, build n) in all Map.valid [a <> b, a Map.\\ b, Map.filter even a, fst (Map.split k a), foldr Map.delete a (Map.keys b), Map.fromList (Map.toList a)]
  ]
  where
    build entries = Map.fromListWith (-) [(k, x :: Int) | (Key k, x) <- concat (entries :: [[(Key, Int)]])]

intMaps :: [(String, Outcome)]
intMaps =
  [ "IntMap lookups" === \(m, Key k) -> let a = build m in (a IntMap.!? k, IntMap.lookupLT k a, IntMap.lookupLE k a, IntMap.lookupGT k a, IntMap.lookupGE k a)
  , "IntMap edits" === \(m, Key k) -> let a = build m in (IntMap.insertWith (-) k 1 a, IntMap.delete k a, IntMap.updateLookupWithKey keep k a, IntMap.alter (maybe (Just 0) (keep 0)) k a)
  , "IntMap ends" === \m -> let a = build m in (IntMap.minViewWithKey a, IntMap.maxView a, IntMap.deleteMin a, IntMap.lookupMax a, IntMap.updateMin (keep 0) (IntMap.insert 0 0 a))
  , "IntMap merges" === \(m, n) -> let (a, b) = (build m, build n) in (a <> b, IntMap.unionWith (-) a b, IntMap.intersectionWith (,) a b, IntMap.differenceWith keep a b, a IntMap.\\ b)
  , "IntMap relations" === \(m, n) -> let (a, b) = (build m, build (take 1 n)) in (IntMap.disjoint a b, IntMap.isSubmapOfBy (\_ _ -> True) b a, IntMap.isSubmapOf a (a <> b), compare a b)
  , "IntMap splits" === \(m, Key k) -> let a = build m in (IntMap.splitLookup k a, IntMap.partition even a, IntMap.mapMaybeWithKey keep a, IntMap.withoutKeys a (IntMap.keysSet (IntMap.filter odd a)))
  , "IntMap traversals" === \m -> let a = build m in (IntMap.mapAccumRWithKey (\s k x -> (s - x, s + k)) 0 a, traverse (\x -> ([x], x)) a, IntMap.foldl' (-) 0 a, IntMap.toDescList a)
  , "IntMap keys" === \m -> let a = build m in (IntMap.mapKeysWith (-) (`div` 50) a, IntMap.fromAscListWith (-) [(k `div` 50, x) | (k, x) <- IntMap.toList a], read (show a) == a)
  ]
  where
    build entries = IntMap.fromListWith (-) [(k, x :: Int) | (Key k, x) <- concat (entries :: [[(Key, Int)]])]

sets :: [(String, Outcome)]
sets =
  [ "Set lookups" === \(s, Key k) -> let a = build s in (Set.member k a, Set.lookupLT k a, Set.lookupLE k a, Set.lookupGT k a, Set.lookupGE k a)
  , "Set edits" === \(s, Key k) -> let a = build s in (Set.delete k a, Set.splitMember k a, Set.minView a, Set.maxView a, Set.partition even a, Set.map (`div` 3) a)
  , "Set merges" === \(s, t) -> let (a, b) = (build s, build t) in (a <> b, Set.intersection a b, a Set.\\ b, Set.disjoint a b, Set.isSubsetOf (build (take 1 t)) a)
  , "Set folds" === \s -> let a = build s in (Set.size a, Set.foldl (-) 0 a, Set.foldl' (-) 0 a, Set.foldr' (-) 0 a, Set.toDescList a)
  , "Set products" === \s -> let a = Set.take 3 (build s) in (Set.powerSet a, Set.cartesianProduct a a, Set.disjointUnion a a)
  ]
  where
    build keys = Set.fromList [k | Key k <- concat (keys :: [[Key]])]

intSets :: [(String, Outcome)]
intSets =
  [ "IntSet lookups" === \(s, Key k) -> let a = build s in (IntSet.member k a, IntSet.lookupLT k a, IntSet.lookupLE k a, IntSet.lookupGT k a, IntSet.lookupGE k a)
  , "IntSet edits" === \(s, Key k) -> let a = build s in (IntSet.delete k a, IntSet.splitMember k a, IntSet.minView a, IntSet.maxView a, IntSet.partition even a, IntSet.map (`div` 3) a)
  , "IntSet merges" === \(s, t) -> let (a, b) = (build s, build t) in (a <> b, IntSet.intersection a b, a IntSet.\\ b, IntSet.disjoint a b, IntSet.isSubsetOf (build (take 1 t)) a)
  , "IntSet folds" === \s -> let a = build s in (IntSet.size a, IntSet.foldl (-) 0 a, IntSet.foldl' (-) 0 a, IntSet.foldr' (-) 0 a, IntSet.toDescList a)
  ]
  where
    build keys = IntSet.fromList [k | Key k <- concat (keys :: [[Key]])]

others :: [(String, Outcome)]
others =
  [ "Seq positions" === \(s, i) -> let a = long s in (Seq.splitAt (i * 5) a, Seq.lookup (i * 5) a, Seq.adjust negate (i * 5) a, Seq.deleteAt (i * 4) a, Seq.insertAt i 0 a)
  , "Seq ends" === \s -> let a = long s in (Seq.viewl a, Seq.unfoldl (\b -> case Seq.viewr b of { c Seq.:> x -> Just (c, x); _ -> Nothing }) a, Seq.reverse a)
  , "Seq parts" === \s -> let a = long s in (Seq.chunksOf 7 a, Seq.spanr (> -2) a, Seq.breakl even a, Seq.elemIndicesR 1 a, Seq.cycleTaking 50 a)
  , "Graph" === \es -> let g = graph es in (dff g, topSort g, scc g, components g, indegree g, reachable g 0, bcc (graph (es ++ map (map (\(a, b) -> (b, a))) es)))
  , "SCC" === \(nodes :: [[Int]]) -> stronglyConnComp [(k, k, ks) | (k, ks) <- zip [5, 4 ..] nodes]
  , "Tree" === \es -> let ts = dff (graph es) in (drawForest (map (fmap show) ts), map levels ts, map toList ts)
  ]
