{-# LANGUAGE CPP, GADTs #-}

-- | Generic programming in the style of "Scrap your boilerplate" (Lämmel and Peyton Jones).
module Data.Data
  ( module Data.Typeable, Data (..), DataType, mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , dataTypeName, DataRep (..), dataTypeRep, repConstr, isAlgType, dataTypeConstrs, indexConstr, maxConstrIndex
  , isNorepType, Constr, ConIndex, Fixity (..), mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, ConstrRep (..), constrRep, constrFields, constrFixity, constrIndex, showConstr, readConstr
  , tyconUQname, tyconModule, fromConstr, fromConstrB, fromConstrM
  ) where

import Control.Applicative (Const (..), WrappedArrow (..), WrappedMonad (..), ZipList (..))
import Data.Coerce (Coercible)
import Data.Complex
import Data.Data.Class
import Data.Fixed (Fixed (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Int
import Data.List (dropWhileEnd)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Ratio
import qualified Data.Semigroup as Semigroup
import Data.Type.Coercion (Coercion (..))
import Data.Typeable
import Data.Version
import Data.Void
import Data.Word
import Foreign.Ptr (IntPtr (..), Ptr, WordPtr (..))
import GHC.Arr (Array, Ix, bounds, elems, listArray)
import GHC.ForeignPtr (ForeignPtr)
import GHC.Generics hiding (Fixity (..))
import qualified GHC.Generics as Generics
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

instance Data a => Data (Ptr a) where
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(Ptr)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Ptr)"
  dataTypeOf _ = mkNoRepType "GHC.Ptr.Ptr"

instance Data a => Data (ForeignPtr a) where
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(ForeignPtr)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(ForeignPtr)"
  dataTypeOf _ = mkNoRepType "GHC.ForeignPtr.ForeignPtr"

instance Typeable a => Data (Fixed a) where
  gfoldl step start (MkFixed count) = start MkFixed `step` count
  gunfold step start _ = step (start MkFixed)
  toConstr x = constructorWithTag x 0
  dataTypeOf = describeType "Data.Fixed.Fixed" [("MkFixed", [], False)]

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
deriving instance Data IntPtr
deriving instance Data WordPtr
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Option a)
deriving instance Data m => Data (Semigroup.WrappedMonoid m)
deriving instance (Data a, Data b) => Data (Semigroup.Arg a b)
deriving instance (Data a, Typeable b) => Data (Const a b)
deriving instance (Data (f a), Data a, Typeable f) => Data (Alt f a)
deriving instance (Data (f a), Data a, Typeable f) => Data (Ap f a)
deriving instance (Typeable m, Typeable a, Data (m a)) => Data (WrappedMonad m a)
deriving instance (Typeable a, Typeable b, Typeable c, Data (a b c)) => Data (WrappedArrow a b c)
deriving instance (Typeable a, Typeable f, Typeable g, Data (f (g a))) => Data (Compose f g a)
deriving instance (Typeable a, Typeable f, Typeable g, Data (f a), Data (g a)) => Data (Functor.Product f g a)
deriving instance (Typeable a, Typeable f, Typeable g, Data (f a), Data (g a)) => Data (Functor.Sum f g a)
deriving instance (a ~ b, Data a) => Data (a :~: b)
deriving instance (a ~ b, Typeable a) => Data (a :~~: b)
deriving instance (Coercible a b, Data a, Data b) => Data (Coercion a b)

deriving instance Data Generics.Fixity
deriving instance Data Associativity
deriving instance Data SourceUnpackedness
deriving instance Data SourceStrictness
deriving instance Data DecidedStrictness
deriving instance Data p => Data (V1 p)
deriving instance Data p => Data (U1 p)
deriving instance Data p => Data (Par1 p)
deriving instance (Typeable i, Data p, Data c) => Data (K1 i c p)
deriving instance (Typeable f, Data p, Data (f p)) => Data (Rec1 f p)
deriving instance (Typeable i, Typeable c, Typeable f, Data p, Data (f p)) => Data (M1 i c f p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :+: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :*: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f (g p))) => Data ((f :.: g) p)
