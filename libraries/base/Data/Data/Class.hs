-- | The class 'Data' with the instances that others are built from. "Data.Data" adds the rest.
module Data.Data.Class where

import Control.Monad (MonadPlus (..), (>=>))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Foldable (find)
import Data.Typeable.Internal (Typeable)
import Text.Read (readMaybe)

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapQl :: (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr :: (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp, gmapMo :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a

  gfoldl _ start = start
  dataCast1 _ = Nothing
  dataCast2 _ = Nothing
  gmapT f = runIdentity . gfoldl (\build field -> build <*> Identity (f field)) Identity
  gmapQl combine start f = foldl combine start . gmapQ f
  gmapQr combine end f = foldr combine end . gmapQ f
  gmapQ f = reverse . getConst . gfoldl (\(Const earlier) field -> Const (f field : earlier)) (const (Const []))
  gmapQi index f x = gmapQ f x !! index
  gmapM f = gfoldl (\build field -> build <*> f field) return
  gmapMp f = changing False f
  gmapMo f = changing True f
  {-# MINIMAL gunfold, toConstr, dataTypeOf #-}

-- | A result, and whether a field has been changed on the way to it.
newtype Changed m a = Changed { changed :: m (a, Bool) }

-- | Changes every field that can be changed, or only the first. Fails if there is none.
changing :: forall a m. (Data a, MonadPlus m) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changing onlyFirst f = changed . gfoldl step (\x -> Changed (return (x, False))) >=> \(x, done) ->
  if done then return x else mzero
  where
    step :: Data d => Changed m (d -> b) -> d -> Changed m b
    step (Changed earlier) field = Changed $ earlier >>= \(build, done) ->
      let unchanged = return (build field, done)
       in if done && onlyFirst then unchanged else fmap (\new -> (build new, True)) (f field) `mplus` unchanged

-- * Descriptions of types and constructors

data DataType = DataType { dataTypeName :: String, dataTypeRep :: DataRep }
  deriving (Show)

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

data Constr = Constr
  { constrRep :: ConstrRep, showConstr :: String, constrFields :: [String], constrFixity :: Fixity
  , constrType :: DataType
  }

instance Eq Constr where
  a == b = constrRep a == constrRep b

instance Show Constr where
  show = showConstr

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

-- | Counts from one.
type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

misuse :: String -> String -> a
misuse function needed = errorWithoutStackTrace ("Data.Data." ++ function ++ " is not supported for " ++ needed)

mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

-- | The type must list the constructor that this gives.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr ty name fields fixity = Constr (AlgConstr index) name fields fixity ty
  where
    index = 1 + length (takeWhile ((/= name) . showConstr) (dataTypeConstrs ty))

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs ty = misuse "dataTypeConstrs" (dataTypeName ty ++ ", as it is not an algebraic data type.")

constrIndex :: Constr -> ConIndex
constrIndex Constr { constrRep = AlgConstr index } = index
constrIndex other = misuse "constrIndex" (dataTypeName (constrType other) ++ ", as it is not an algebraic data type.")

indexConstr :: DataType -> ConIndex -> Constr
indexConstr ty index = dataTypeConstrs ty !! (index - 1)

readConstr :: DataType -> String -> Maybe Constr
readConstr ty text = case dataTypeRep ty of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> mkIntegralConstr ty <$> (readMaybe text :: Maybe Integer)
  FloatRep -> mkRealConstr ty <$> (readMaybe text :: Maybe Double)
  CharRep -> mkCharConstr ty <$> readMaybe text
  NoRep -> Nothing

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr ty x = Constr (IntConstr (toInteger x)) (show x) [] Prefix ty

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr ty x = Constr (FloatConstr (toRational x)) (show x) [] Prefix ty

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr ty x = Constr (CharConstr x) (show x) [] Prefix ty

-- * For derived instances

-- | Takes each constructor's name, its fields and whether it is infix.
describeType :: String -> [(String, [String], Bool)] -> a -> DataType
describeType name constructors = const ty
  where
    ty = mkDataType name (zipWith describe [1 ..] constructors)
    describe index (label, fields, isInfix) =
      Constr (AlgConstr index) (prefixForm label) fields (if isInfix then Infix else Prefix) ty
    prefixForm ":" = "(:)"
    prefixForm label = label

constructorWithTag :: Data a => a -> Int -> Constr
constructorWithTag x tag = x `seq` indexConstr (dataTypeOf x) (tag + 1)

-- * For containers, which pass for one constructor that holds a list

listLike :: String -> a -> DataType
listLike name = describeType name [("fromList", [], False)]

deriving instance Data a => Data [a]
deriving instance (Data a, Data b) => Data (a, b)

instance Data Int where
  gunfold _ start = start . fromInteger . integerOf
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  dataTypeOf _ = DataType "Prelude.Int" IntRep

integerOf :: Constr -> Integer
integerOf Constr { constrRep = IntConstr x } = x
integerOf other = errorWithoutStackTrace ("Data.Data.gunfold: Constructor " ++ show other ++ " is not a whole number.")
