{-# LANGUAGE RankNTypes #-}

-- How much of their arguments the folds, NonEmpty and the transformers evaluate, and which of equals they choose.
import Control.DeepSeq (liftRnf, liftRnf2, rnf)
import Control.Exception
import Control.Monad.Trans.Identity (IdentityT (..))
import qualified Control.Monad.Trans.RWS.CPS as CPS
import qualified Control.Monad.Trans.RWS.Lazy as Lazy
import qualified Control.Monad.Trans.RWS.Strict as Strict
import qualified Control.Monad.Trans.Writer.CPS as CPSWriter
import qualified Control.Monad.Trans.Writer.Strict as Writer
import Data.Array
import Data.Bifoldable
import Data.Foldable
import Data.Functor.Identity
import Data.Functor.Reverse
import qualified Data.IntMap as IntMap
import Data.List (sortOn)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Map.Strict as StrictMap
import Data.Maybe (isJust)
import Data.Monoid (Sum (..))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))

-- Every operation ignores its left operand.
newtype Latter = Latter Int deriving (Eq, Show)

instance Ord Latter where
  compare _ _ = LT
  max _ b = b
  min _ b = b

instance Num Latter where
  _ + b = b
  _ * b = b
  negate = id
  abs = id
  signum = id
  fromInteger = Latter . fromInteger

data Keyed = Keyed Int Char deriving (Show)

instance Eq Keyed where
  Keyed a _ == Keyed b _ = a == b

instance Ord Keyed where
  compare (Keyed a _) (Keyed b _) = compare a b

newtype Plain a = Plain [a]

instance Foldable Plain where
  foldr f end (Plain xs) = foldr f end xs

check :: Show a => String -> a -> IO ()
check name x = do
  outcome <- try (evaluate (length (show x)))
  putStrLn (name ++ ": " ++ either (\(ErrorCall _) -> "_|_") (const (show x)) outcome)

extremes :: Foldable t => String -> (forall a. [a] -> t a) -> IO ()
extremes name make = do
  check (name ++ " maximum") (maximum (make [undefined, undefined, Latter 1]))
  check (name ++ " minimum") (minimum (make [Latter 0, undefined, Latter 1]))
  check (name ++ " ties") (map ($ make (map (Keyed 1) "abc")) [maximum, minimum])
  check (name ++ " NaN") [f (make xs) | f <- [maximum, minimum], xs <- [[1, 0 / 0, 0], [0, 0 / 0, 1], [0, 1, 0 / 0 :: Double]]]
  check (name ++ " sum") (sum (make [undefined, undefined, Latter 1]))
  check (name ++ " foldl'") (foldl' (\_ x -> x) undefined (make "abc"))
  check (name ++ " foldr'") (foldr' const undefined (make "abc"))

main :: IO ()
main = do
  extremes "list" id
  extremes "NonEmpty" NonEmpty.fromList
  extremes "Plain" Plain
  extremes "IdentityT" IdentityT
  extremes "Array" (listArray (0, 2 :: Int))
  extremes "Map" (Map.fromList . zip "abc")
  extremes "IntMap" (IntMap.fromList . zip [-1 ..])
  extremes "Seq" Seq.fromList
  extremes "Tree" (\xs -> Node (head xs) (map pure (tail xs)))
  check "Set ties" (map ($ Set.fromDistinctAscList (map (Keyed 1) "abc")) [maximum, minimum])
  for_ [maximum Map.empty, minimum IntMap.empty :: ()] $ \x ->
    evaluate x `catch` \(ErrorCall message) -> putStrLn message
  let (lone, three) = (Map.singleton 'z' undefined, Map.fromList (zip "abc" "def"))
      pairs = [(lone, Map.empty), (Map.empty, lone), (lone, three), (three, lone), (lone, Map.singleton 'a' 'b')]
  for_ pairs $ \(a, b) -> do
    check "unionWith" (length (StrictMap.unionWith const a b))
    check "lazy unionWith" (length (Map.unionWith const a b))
    check "mergeWithKey" (length (StrictMap.mergeWithKey (\_ x _ -> Just x) id id a b))
  check "unionWith, shared key" (StrictMap.unionWith const (Map.singleton 'z' 'a') lone)
  let holes = listArray (0, 1 :: Int) ['a', undefined]
  check "liftRnf Array" (liftRnf (const ()) holes)
  check "liftRnf2 Array" (liftRnf2 rnf rnf holes)
  check "single sums" (sum (Identity (-0.0 :: Double)), sum (Sum (-0.0 :: Double)))
  check "Reverse" (null (Reverse ('a' : undefined)))
  check "sortOn" (length (sortOn (undefined :: Char -> Int) "a"))
  check "<>" (NonEmpty.head (('a' :| "") <> undefined))
  check "foldMap" (null (foldMap (: []) (undefined :: NonEmpty Char)))
  check "nub" (NonEmpty.nub (undefined :: NonEmpty Char) `seq` ())
  check "group1" (NonEmpty.group1 (undefined :: NonEmpty Char) `seq` ())
  check "bimaximum" (bimaximum (Keyed 1 'a', Keyed 1 'b'), bimaximum (undefined, Latter 1))
  check "bimaximumBy" (bimaximumBy (\_ _ -> LT) (undefined, 'b'))
  check "bifoldl'" (bifoldl' (\_ x -> x) (\_ x -> x) undefined ('a', 'b'))
  check "lazy state" (isJust (Lazy.runRWST (Lazy.state undefined :: Lazy.RWST () () () Maybe ()) () ()))
  check "strict state" (isJust (Strict.runRWST (Strict.state undefined :: Strict.RWST () () () Maybe ()) () ()))
  check "CPS state" (isJust (CPS.runRWST (CPS.state undefined :: CPS.RWST () () () Maybe ()) () ()))
  let broken = Writer.WriterT (Just undefined) :: Writer.WriterT () Maybe ()
  check "listen" (isJust (Writer.runWriterT (Writer.listen broken)))
  check "censor" (isJust (Writer.runWriterT (Writer.censor id broken)))
  check "lazy writer" ((Lazy.writer undefined :: Lazy.RWS () () () ()) `seq` ())
  check "strict writer" ((Strict.writer undefined :: Strict.RWS () () () ()) `seq` ())
  check "CPS writer" ((CPS.writer undefined :: CPS.RWS () () () ()) `seq` ())
  check "CPS Writer's writer" ((CPSWriter.writer undefined :: CPSWriter.Writer () ()) `seq` ())
  let noTriple = CPS.rwsT (\_ _ -> Just undefined) :: CPS.RWST () () () Maybe ()
      noPair = CPSWriter.writerT (Just undefined) :: CPSWriter.WriterT () Maybe ()
  check "CPS >>" (isJust (CPS.runRWST (pure () >> noTriple) () ()))
  check "CPS Writer's >>" (isJust (CPSWriter.runWriterT (pure () >> noPair)))
