{-# LANGUAGE FlexibleContexts #-}

-- The less common instances of containers, byte strings, documents and unboxed arrays.
module Main (main) where

import qualified Control.Category as Category
import Control.DeepSeq
import Control.Exception
import Control.Monad.Fix
import Data.Array.IO
import Data.Array.Unboxed
import qualified Data.ByteString as Strict
import qualified Data.ByteString.Lazy as Lazy
import qualified Data.ByteString.Short as Short
import Data.Data
import Data.Functor.Classes
import Data.Functor.Const
import Data.Graph
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Lazy as IntMerge
import qualified Data.Map as Map
import Data.Map.Merge.Lazy
import Data.Maybe
import qualified Data.Sequence as Seq
import Data.Word
import Foreign.Ptr
import Foreign.StablePtr
import GHC.Generics (from)
import Text.PrettyPrint.HughesPJ (Mode (..), TextDetails (..), style)

-- Adds one to every byte.
bump :: Data a => a -> a
bump x = fromMaybe (gmapT bump x) (cast . (+ (1 :: Word8)) =<< cast x)

describe :: (Data a, Show a) => a -> IO ()
describe x = do
  print (dataTypeName (dataTypeOf x), dataTypeRep (dataTypeOf x), length (gmapQ (const ()) x), bump x)
  print (toConstr x, constrFixity (toConstr x)) `catch` \(ErrorCall message) -> putStrLn message

roundTrip :: (Eq1 f, Show1 f, Read1 f) => f Int -> IO ()
roundTrip x = print (text, [(eq1 x y, rest) | (y, rest) <- readsPrec1 11 (text ++ "!")])
  where
    text = showsPrec1 11 x ""

main :: IO ()
main = do
  let bytes = [65, 66] :: [Word8]
      queue = Seq.fromList bytes
  describe (Strict.pack bytes)
  describe (Lazy.pack bytes)
  describe (Short.pack bytes)
  mapM_ describe [queue, Seq.empty]
  print (bump (Seq.viewl queue), bump (Seq.viewr queue), bump (CyclicSCC bytes))
  print (fromConstr (toConstr (Seq.drop 2 queue)) `asTypeOf` queue)
  print (isJust (dataCast1 (Const () :: Const () (Seq.Seq d)) :: Maybe (Const () (Seq.Seq Int))))

  roundTrip (Map.fromList [('a', -1), ('b', 2)])
  roundTrip (IntMap.fromList [(-1, -1), (2, 2)])
  roundTrip (Seq.fromList [-1, 2])
  roundTrip (Node (-1) [Node 2 []])
  mapM_ roundTrip [AcyclicSCC (-1), CyclicSCC [1, 2]]
  putStrLn (showsPrec2 11 (Map.singleton "key" 'v') "")
  print (mfix (\xs -> Seq.fromList [1 : take 2 xs, 2 : take 1 xs :: [Int]]))

  let left = [(1, 10), (2, 20), (3, 30)] :: [(Int, Int)]
      right = [(3, 4), (4, 5), (5, 6)] :: [(Int, Int)]
      noted = traverseMissing (\k x -> ([k], x + 1))
      oddOnes = filterMissing (\k _ -> odd k)
      summed = zipWithAMatched (\k x y -> ([-k], x + y))
  print $ mergeA ((+) <$> noted <*> oddOnes) (noted Category.. oddOnes Category.. Category.id)
    (summed >>= \z -> (* z) <$> (summed Category.. summed)) (Map.fromList left) (Map.fromList right)
  print $ IntMerge.mergeA (IntMerge.traverseMissing (\k x -> ([k], x)) >>= pure . negate) (pure 0) Category.id
    (IntMap.fromList left) (IntMap.fromList right)

  print (from style, from LeftMode, from (Chr 'c'), from (AcyclicSCC 'v'), from (Seq.viewl queue), rnf (Str "text"))

  let addresses = listArray (0, 1) [nullPtr, nullPtr `plusPtr` 8] :: UArray Int (Ptr ())
  print (addresses, elems (amap castPtrToFunPtr addresses) == map castPtrToFunPtr (elems addresses))
  kept <- newStablePtr "kept" >>= newArray (0, 1) :: IO (IOUArray Int (StablePtr String))
  readArray kept 1 >>= deRefStablePtr >>= putStrLn
