{-# LANGUAGE GADTs, TypeApplications #-}
-- The less common modules of base, containers, transformers, array and bytestring.
module Main (main) where

import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad
import Control.Monad.List (ListT (..), lift)
import Control.Monad.Trans.Accum
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Data.Array.Storable
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Short as Short
import Data.Dynamic
import Data.Foldable
import Data.Functor.Reverse
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Strict as IntMerge
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Map.Merge.Lazy
import Data.Ord (comparing)
import qualified Data.Set as Set
import Data.Typeable (Proxy (..), typeRep, typeRepFingerprint)
import Data.Unique
import Foreign.Storable (peekElemOff)
import System.Console.GetOpt
import qualified Type.Reflection as Reflection

options :: [OptDescr String]
options =
  [ Option "vV" ["verbose"] (NoArg "verbose") "say more\non two lines"
  , Option "o" ["output", "out"] (ReqArg ("output " ++) "FILE") "where to write"
  , Option "l" ["level", "verbosity"] (OptArg show "N") ""
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage:" options)
  forM_ [Permute, RequireOrder, ReturnInOrder ('<' :)] $ \order -> mapM_ (print . getOpt order options . words)
    ["-vofile a --out x -l --level=3 - -l4 -- -v", "-vxV --verb --verbose=1 --nothing=2 --lev --output", "b -o"]
  let (a, b) = (Map.fromList (zip "abc" [1 :: Int ..]), Map.fromList (zip "bcd" [10 ..]))
  print (merge preserveMissing (mapMissing (const negate)) (zipWithMaybeMatched (\k x y -> (x + y) <$ guard (k > 'b'))) a b)
  mergeA (traverseMissing (\k x -> x <$ print k)) (filterAMissing (\k _ -> False <$ print k)) (zipWithAMatched (\k x y -> x * y <$ print k)) a b >>= print
  print (IntMerge.merge IntMerge.dropMissing (IntMerge.filterMissing (\k _ -> k > 2)) (IntMerge.zipWithMatched (const (++))) (IntMap.singleton 1 "x") (IntMap.fromList (zip [1 ..] ["y", "z", "w"])))
  forM_ [(h, w) | h <- [True, False], w <- [True, False]] $ \(hangs, wide) -> do
    putStr (Set.showTreeWith hangs wide (Set.fromDistinctAscList [1 .. 7 :: Int]))
    putStr (Set.showTreeWith hangs wide (Set.insert 2 (Set.singleton (1 :: Int))))
  putStr (Set.showTree (Set.empty :: Set.Set Int))
  print (runAccum (add "a" >> look >>= \seen -> add seen >> looks length) "xy")
  let best = select (\rank -> maximumBy (comparing rank) [1, 2, 3 :: Int])
  print (runSelect (replicateM 2 best) (\xs -> negate (abs (product xs - 6)) * 10 - head xs))
  print (Writer.runWriter (Writer.tell "a" >> Writer.censor reverse (Writer.listen (Writer.tell "bc"))))
  print (RWS.runRWS (RWS.local (+ 1) RWS.ask >>= RWS.put >> RWS.tell "x" >> RWS.listen (RWS.tell "y")) (1 :: Int) 0)
  runListT (ListT (return "ab") >>= \c -> lift (print c) >> ListT (return [c, succ c])) >>= print
  print (runErrors (traverse (\n -> if even n then pure n else failure [n]) [1 .. 5 :: Int]))
  forwards (traverse_ (Backwards . print) "ab") >> print (toList (Reverse "abc"), Reverse (Just 'x'))
  array <- newListArray (1, 3 :: Int) [0.5, 1.5, 2.5 :: Double]
  writeArray array 2 9 >> withStorableArray array (`peekElemOff` 1) >>= print
  print (Builder.toLazyByteString (Builder.shortByteString (Short.pack [104, 105])), Short.length (Short.pack [1]))
  liftM2 (==) newUnique newUnique >>= print
  print [typeRepFingerprint (typeRep (Proxy @[Int])) == typeRepFingerprint rep | rep <- [typeRep (Proxy @[Int]), typeRep (Proxy @[Word])]]
  case toDyn 'x' of
    Dynamic rep x | Just Reflection.HRefl <- Reflection.eqTypeRep rep (Reflection.typeRep @Char) -> print (rep, x)
    _ -> putStrLn "no character"
