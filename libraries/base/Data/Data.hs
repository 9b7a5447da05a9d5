{-# LANGUAGE CPP #-}

-- | Generic programming in the style of "Scrap your boilerplate" (Lämmel and Peyton Jones).
module Data.Data
  ( module Data.Typeable, Data (..), DataType, mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , dataTypeName, DataRep (..), dataTypeRep, repConstr, isAlgType, dataTypeConstrs, indexConstr, maxConstrIndex
  , isNorepType, Constr, ConIndex, Fixity (..), mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, ConstrRep (..), constrRep, constrFields, constrFixity, constrIndex, showConstr, readConstr
  , tyconUQname, tyconModule, fromConstr, fromConstrB, fromConstrM
  ) where

import Data.Complex
import Data.Data.Class
import Data.Functor.Identity
import Data.Int
import Data.List (dropWhileEnd)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Ratio
import Data.Typeable
import Data.Version
import Data.Void
import Data.Word
import GHC.Arr (Array, Ix, bounds, elems, listArray)
import Numeric.Natural

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

isAlgType, isNorepType :: DataType -> Bool
isAlgType ty = case dataTypeRep ty of { AlgRep _ -> True; _ -> False }
isNorepType ty = dataTypeRep ty == NoRep

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

repConstr :: DataType -> ConstrRep -> Constr
repConstr ty rep = case (dataTypeRep ty, rep) of
  (AlgRep _, AlgConstr index) -> indexConstr ty index
  (IntRep, IntConstr x) -> mkIntegralConstr ty x
  (FloatRep, FloatConstr x) -> mkRealConstr ty x
  (CharRep, CharConstr x) -> mkCharConstr ty x
  _ -> errorWithoutStackTrace "Data.Data.repConstr: The given ConstrRep does not fit to the given DataType."

tyconUQname, tyconModule :: String -> String
tyconUQname name = drop (length (dropWhileEnd (/= '.') name)) name
tyconModule = dropWhileEnd (== '.') . dropWhileEnd (/= '.')

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field = runIdentity . fromConstrM (Identity field)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field = gunfold (<*> field) return

rationalOf :: Constr -> Rational
rationalOf Constr { constrRep = FloatConstr x } = x
rationalOf other = errorWithoutStackTrace ("Data.Data.gunfold: Constructor " ++ show other ++ " is not a fraction.")

#define WHOLE(TYPE, HOME) \
instance Data TYPE where { \
  gunfold _ start = start . fromInteger . integerOf; \
  toConstr x = mkIntegralConstr (dataTypeOf x) x; \
  dataTypeOf _ = mkIntType "HOME.TYPE" }

#define FRACTIONAL(TYPE) \
instance Data TYPE where { \
  gunfold _ start = start . fromRational . rationalOf; \
  toConstr x = mkRealConstr (dataTypeOf x) x; \
  dataTypeOf _ = mkFloatType "Prelude.TYPE" }

WHOLE(Integer, Prelude)
WHOLE(Natural, Numeric.Natural)
WHOLE(Word, Prelude)
WHOLE(Int8, Data.Int)
WHOLE(Int16, Data.Int)
WHOLE(Int32, Data.Int)
WHOLE(Int64, Data.Int)
WHOLE(Word8, Data.Word)
WHOLE(Word16, Data.Word)
WHOLE(Word32, Data.Word)
WHOLE(Word64, Data.Word)
FRACTIONAL(Float)
FRACTIONAL(Double)

instance Data Char where
  gunfold _ start Constr { constrRep = CharConstr x } = start x
  gunfold _ _ other = errorWithoutStackTrace ("Data.Data.gunfold: Constructor " ++ show other ++ " is not a Char.")
  toConstr x = mkCharConstr (dataTypeOf x) x
  dataTypeOf _ = mkCharType "Prelude.Char"

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl step start x = start (%) `step` numerator x `step` denominator x
  gunfold step start _ = step (step (start (%)))
  toConstr x = constructorWithTag x 0
  dataTypeOf = describeType "GHC.Real.Ratio" [(":%", [], True)]

instance (Data i, Data e, Ix i) => Data (Array i e) where
  gfoldl step start array = start (listArray (bounds array)) `step` elems array
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(Array)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Array)"
  dataTypeOf _ = mkNoRepType "Data.Array.Array"

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data Version
deriving instance Data All
deriving instance Data Any
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Dual a)
deriving instance Data a => Data (Sum a)
deriving instance Data a => Data (Product a)
deriving instance Data a => Data (First a)
deriving instance Data a => Data (Last a)
deriving instance Data a => Data (Proxy a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g)
