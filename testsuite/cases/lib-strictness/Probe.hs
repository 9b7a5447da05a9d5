{-# LANGUAGE FlexibleInstances #-}

-- Applies a function to every combination of partly undefined arguments, and shows what is defined of each result.
module Probe (Box (..), probe) where

import Control.Exception
import Control.Monad (when)
import qualified Data.ByteString as Strict
import qualified Data.ByteString.Lazy as Lazy
import Data.Foldable (foldl', toList)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (intercalate)
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word (Word8)
import System.Environment (getArgs)
import Text.PrettyPrint (Doc, empty, render, text, vcat)

class Value a where
  -- | The arguments to try, besides 'undefined'.
  samples :: [a]
  -- | A wholly defined value, which depends on the number only when it is evaluated.
  numbered :: Int -> a
  -- | Shows a value that is in weak head normal form.
  parts :: a -> IO String
  -- | Arguments and results. Only a function has more than one row.
  rows :: a -> [IO String]
  rows x = [("= " ++) <$> observe x]

observe :: Value a => a -> IO String
observe x = (evaluate x >>= parts) `catch` \(ErrorCall _) -> return "_|_"

arguments :: Value a => [a]
arguments = undefined : samples

-- | Prints how many rows there are, how many have an undefined result, and a checksum. A program that is given
-- the name as an argument also prints the rows.
probe :: Value a => String -> a -> IO ()
probe name f = do
  table <- sequence (rows f)
  wanted <- elem name <$> getArgs
  when wanted (mapM_ putStrLn table)
  let checksum = foldl' (\total c -> (31 * total + fromEnum c) `mod` 1000003) 0 (concat table)
  putStrLn (unwords [name, show (length table), show (length (filter undefinedResult table)), show checksum])
  where
    undefinedResult row = dropWhile (/= '=') row == "= _|_"
{-# NOINLINE probe #-}

group :: String -> [IO String] -> IO String
group name fields = (\shown -> name ++ "(" ++ intercalate "," shown ++ ")") <$> sequence fields

instance (Value a, Value b) => Value (a -> b) where
  samples = numbered 1 : map const samples
  numbered n x = x `seq` numbered n
  parts _ = return "function"
  rows f = [(\a rest -> a ++ ' ' : rest) <$> observe x <*> row | x <- arguments, row <- rows (f x)]

instance Value Int where
  samples = [-1, 0, 2]
  numbered = id
  parts = return . show

instance Value Word8 where
  samples = [2]
  numbered = fromIntegral
  parts = return . show

instance Value Char where
  samples = "a"
  numbered = toEnum
  parts = return . show

instance Value Bool where
  samples = [True, False]
  numbered = odd
  parts = return . show

instance Value a => Value (Maybe a) where
  samples = [Nothing, Just undefined]
  numbered = Just . numbered
  parts = group "Maybe" . map observe . toList

instance (Value a, Value b) => Value (a, b) where
  samples = [(undefined, numbered 2), (numbered 2, undefined)]
  numbered n = (numbered n, numbered n)
  parts (a, b) = group "" [observe a, observe b]

instance (Value a, Value b, Value c) => Value (a, b, c) where
  samples = []
  numbered n = (numbered n, numbered n, numbered n)
  parts (a, b, c) = group "" [observe a, observe b, observe c]

instance Value a => Value [a] where
  samples = [[], [undefined], map numbered [1, 2, 3] ++ undefined, [last samples, last samples, numbered 2]]
  numbered n = [numbered n]
  parts [] = return "[]"
  parts (x : xs) = (\first rest -> first ++ ':' : rest) <$> observe x <*> observe xs

-- | An effect that shows how much is evaluated before the function's result is looked at.
data Box a = Box a

instance Functor Box where
  fmap f ~(Box x) = Box (f x)

instance Applicative Box where
  pure = Box
  ~(Box f) <*> box = fmap f box

instance Value a => Value (Box a) where
  samples = [Box (last samples)]
  numbered = Box . numbered
  parts (Box x) = group "Box" [observe x]

-- Trees of three keys have one shape in any implementation.
entries :: [[(Int, Int)]]
entries = [[], [(1, 1)], [(1, undefined), (2, 2), (3, 3)]]

instance Value (Map.Map Int Int) where
  samples = map Map.fromList entries
  numbered n = Map.singleton n n
  parts = parts . Map.toList

instance Value (IntMap.IntMap Int) where
  samples = map IntMap.fromList entries
  numbered n = IntMap.singleton n n
  parts = parts . IntMap.toList

instance Value a => Value (Set.Set a) where
  samples = [Set.fromDistinctAscList (map numbered keys) | keys <- [[], [1], [1, 2, 3]]]
  numbered = Set.singleton . numbered
  parts = parts . Set.toList

instance Value IntSet.IntSet where
  samples = map (IntSet.fromList . map fst) entries
  numbered = IntSet.singleton
  parts = parts . IntSet.toList

instance Value a => Value (Seq.Seq a) where
  samples = map Seq.fromList [[], [undefined], map numbered [2, 1, 3]]
  numbered = pure . numbered
  parts = parts . toList

instance Value a => Value (Tree a) where
  samples = [Node undefined [], Node (numbered 1) undefined, Node (numbered 1) [Node undefined [], numbered 3]]
  numbered = pure . numbered
  parts (Node x children) = group "Node" [observe x, observe children]

instance Value Strict.ByteString where
  samples = map Strict.pack [[], [1, 2, 2]]
  numbered = Strict.singleton . numbered
  parts = return . show

instance Value Lazy.ByteString where
  samples = Lazy.empty : [chunks pieces <> end | pieces <- [[[1, 2]], [[2], [2, 10, 3]]], end <- [mempty, undefined]]
    where
      chunks = Lazy.fromChunks . map Strict.pack
  numbered = Lazy.singleton . numbered
  parts = parts . concatMap Strict.unpack . Lazy.toChunks

instance Value Doc where
  samples = [empty, vcat (map numbered [1, 2, 3] ++ undefined), text "a"]
  numbered = text . show
  parts = observe . render
