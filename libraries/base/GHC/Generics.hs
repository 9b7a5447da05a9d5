{-# LANGUAGE MagicHash #-}

-- | The structure of a data type, as sums of products. The type checker knows what 'Rep' stands for.
module GHC.Generics
  ( Generic (..), Rep, V1, U1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..), Par1 (..), Rec1 (..)
  , Rec0, R, D1, C1, S1, D, C, S, MetaData, MetaCons, MetaSel
  , Datatype (..), Constructor (..), Selector (..), Fixity (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Data.Functor.Identity (Identity (..))
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), First (..), Last (..), Product (..), Sum (..))
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import Data.Typeable.Internal
import GHC.Base (NonEmpty (..), Type)

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

data Rep (a :: Type) (x :: Type)

class Generic a where
  from :: a -> Rep a x
  to :: Rep a x -> a

data V1 p
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data U1 p = U1
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype K1 i c p = K1 { unK1 :: c }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype M1 i c f p = M1 { unM1 :: f p }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 { unComp1 :: f (g p) }
  deriving (Functor, Foldable, Traversable)

newtype Par1 p = Par1 { unPar1 :: p }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Rec1 f p = Rec1 { unRec1 :: f p }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

-- * Descriptions

-- Each argument of these is a type whose name is the text to report.
data MetaData name home isNewtype
data MetaCons name fixity isRecord
data MetaSel name isStrict

text :: forall a. Typeable a => Proxy# a -> String
text = tyConName . fst . splitTyConApp . typeRep#

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show)

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Enum, Bounded)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Enum, Bounded)

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: Type -> Type) (a :: Type) -> String
  isNewtype :: t d (f :: Type -> Type) (a :: Type) -> Bool
  isNewtype _ = False

instance (Typeable name, Typeable home, Typeable isNewtype) => Datatype (MetaData name home isNewtype) where
  datatypeName _ = text (Proxy# :: Proxy# name)
  moduleName _ = text (Proxy# :: Proxy# home)
  packageName _ = "main"
  isNewtype _ = text (Proxy# :: Proxy# isNewtype) == "True"

class Constructor c where
  conName :: t c (f :: Type -> Type) (a :: Type) -> String
  conFixity :: t c (f :: Type -> Type) (a :: Type) -> Fixity
  conIsRecord :: t c (f :: Type -> Type) (a :: Type) -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

instance (Typeable name, Typeable fixity, Typeable isRecord) => Constructor (MetaCons name fixity isRecord) where
  conName _ = text (Proxy# :: Proxy# name)
  conFixity _ = case words (text (Proxy# :: Proxy# fixity)) of
    ["Left", [digit]] -> Infix LeftAssociative (number digit)
    ["Right", [digit]] -> Infix RightAssociative (number digit)
    ["None", [digit]] -> Infix NotAssociative (number digit)
    _ -> Prefix
    where
      number digit = fromEnum digit - fromEnum '0'
  conIsRecord _ = text (Proxy# :: Proxy# isRecord) == "True"

class Selector s where
  selName :: t s (f :: Type -> Type) (a :: Type) -> String
  selSourceUnpackedness :: t s (f :: Type -> Type) (a :: Type) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: Type -> Type) (a :: Type) -> SourceStrictness
  selDecidedStrictness :: t s (f :: Type -> Type) (a :: Type) -> DecidedStrictness

instance (Typeable name, Typeable isStrict) => Selector (MetaSel name isStrict) where
  selName _ = text (Proxy# :: Proxy# name)
  selSourceUnpackedness _ = NoSourceUnpackedness
  selSourceStrictness _ = if text (Proxy# :: Proxy# isStrict) == "True" then SourceStrict else NoSourceStrictness
  selDecidedStrictness field = if selSourceStrictness field == SourceStrict then DecidedStrict else DecidedLazy

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic [a]
deriving instance Generic (NonEmpty a)
deriving instance Generic (Maybe a)
deriving instance Generic (Either a b)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic (Const a b)
deriving instance Generic (Down a)
deriving instance Generic (Dual a)
deriving instance Generic (Endo a)
deriving instance Generic (First a)
deriving instance Generic (Identity a)
deriving instance Generic (Last a)
deriving instance Generic (Product a)
deriving instance Generic (Proxy a)
deriving instance Generic (Sum a)
deriving instance Generic (ZipList a)
