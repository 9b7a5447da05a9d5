{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DeriveDataTypeable, DeriveGeneric, DerivingStrategies #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, RankNTypes, ScopedTypeVariables, StandaloneDeriving, TypeOperators #-}
-- Derived Generic and Data instances, and classes that are written against them.
module Main (main) where

import Control.DeepSeq
import Control.Exception
import Data.Data
import Data.List (intercalate)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import GHC.Generics hiding (Fixity (..))
import qualified GHC.Generics as Generics

class Json a where
  json :: a -> String
  default json :: (Generic a, Members (Rep a)) => a -> String
  json x = "{" ++ intercalate ", " (members (from x)) ++ "}"

class Members f where
  members :: f p -> [String]

instance Members U1 where members _ = []
instance (Members f, Members g) => Members (f :*: g) where members (a :*: b) = members a ++ members b
instance (Members f, Members g) => Members (f :+: g) where
  members (L1 a) = members a
  members (R1 b) = members b
instance (Datatype d, Members f) => Members (D1 d f) where
  members m = show (moduleName m, datatypeName m, isNewtype m) : members (unM1 m)
instance (Constructor c, Members f) => Members (C1 c f) where
  members m = show (conName m, conFixity m, conIsRecord m) : members (unM1 m)
instance (Selector s, Json a) => Members (S1 s (Rec0 a)) where
  members m@(M1 (K1 x)) = [selName m ++ ": " ++ json x ++ ['!' | selSourceStrictness m == SourceStrict]]

instance Json Int where json = show
instance Json Bool
instance Json a => Json (Maybe a)

class Empty f where blank :: f p
instance Empty U1 where blank = U1
instance Monoid a => Empty (K1 i a) where blank = K1 mempty
instance Empty f => Empty (M1 i c f) where blank = M1 blank
instance Empty f => Empty (f :+: g) where blank = L1 blank
instance (Empty f, Empty g) => Empty (f :*: g) where blank = blank :*: blank

firstValue :: (Generic a, Empty (Rep a)) => a
firstValue = to blank

infixr 5 :+
data Expr a = Lit a | Expr a :+ Expr a | Let { name :: Maybe Int, bound :: !(Expr a), body :: Expr a } | Hole | Neg (Expr a)
  deriving stock (Eq, Show, Generic, Data)
  deriving anyclass (Json, NFData)

newtype Age = Age Int deriving (Show, Generic, Data)
instance Json Age
instance NFData Age

data Config = Config { paths :: [String], table :: Map.Map Char Age, note :: String }
  deriving (Show, Generic, Data, Typeable)

everywhere :: (forall d. Data d => d -> d) -> Data a => a -> a
everywhere f = f . gmapT (everywhere f)

at :: (Typeable a, Typeable b) => (b -> b) -> a -> a
at f = fromMaybe id (cast f)

sketch :: Data a => a -> String
sketch x = "(" ++ unwords (showConstr (toConstr x) : gmapQ sketch x) ++ ")"

example :: Expr Int
example = Let (Just 1) (Lit 2 :+ Hole) (Neg (Lit 3))

main :: IO ()
main = do
  mapM_ putStrLn [json example, json (Age 3), json (Just True)]
  print (to (from example) == example, firstValue :: Config)
  print (from (Age 1), Generics.prec Generics.Prefix)
  outcome <- try (evaluate (rnf (Neg (Lit 'a' :+ Lit (throw Overflow)))))
  print (outcome :: Either ArithException (), force (Age 2))
  let config = Config ["a"] (Map.singleton 'x' (Age 40)) ""
  print (everywhere (at (succ :: Int -> Int)) (example, config))
  mapM_ putStrLn [sketch example, sketch config, sketch (1.5 :: Double, ())]
  let description = dataTypeOf example
  print (dataTypeName description, dataTypeConstrs description, maxConstrIndex description)
  print [(constrIndex c, constrFields c, constrFixity c) | c <- dataTypeConstrs description]
  print (fromConstr <$> readConstr description "Hole" :: Maybe (Expr Int))
  print (fromConstrB (fromConstr (toConstr (7 :: Int))) (toConstr (Age 0)) :: Age)
  print (gmapM (\x -> [x, x]) (True, 'c'), gmapQi 1 toConstr example, gmapQl (+) 0 (const 1) example :: Int)
  let negateInt :: Data d => d -> Maybe d
      negateInt x = cast x >>= \n -> cast (negate n :: Int)
      numbers = ('a', 1 :: Int, 2 :: Int)
  print (gmapMp negateInt numbers, gmapMo negateInt numbers, gmapMp negateInt ('a', 'b'))
