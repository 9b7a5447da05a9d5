{-# LANGUAGE MagicHash #-}

-- | The structure of a data type, as sums of products. The type checker knows what 'Rep' stands for.
module GHC.Generics
  ( Generic (..), Rep, V1, U1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..), Par1 (..), Rec1 (..)
  , Rec0, R, D1, C1, S1, D, C, S, MetaData, MetaCons, MetaSel
  , Datatype (..), Constructor (..), Selector (..), Fixity (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative
import Control.Arrow (Kleisli (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Char (GeneralCategory (..))
import Data.Complex (Complex (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import qualified Data.Semigroup as Semigroup
import Data.Typeable.Internal
import Data.Version (Version (..))
import Data.Void (Void)
import GHC.Base (NonEmpty (..), Type)
import GHC.Fingerprint.Type (Fingerprint (..))
import GHC.Ix (Ix)
import GHC.Stack.Types (SrcLoc (..))
import System.Exit (ExitCode (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

data Rep (a :: Type) (x :: Type)

class Generic a where
  from :: a -> Rep a x
  to :: Rep a x -> a

-- * Representations

data V1 p
  deriving (Eq, Ord, Show, Read, Generic, Functor, Foldable, Traversable)

instance Semigroup (V1 p) where
  v <> _ = v

instance Contravariant V1 where
  contramap _ v = case v of {}

-- | Like 'Proxy', it is never evaluated by its instances.
data U1 p = U1
  deriving (Show, Read, Generic)

instance Eq (U1 p) where
  _ == _ = True

instance Ord (U1 p) where
  compare _ _ = EQ

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Functor U1 where
  fmap _ _ = U1

instance Contravariant U1 where
  contramap _ _ = U1

instance Foldable U1 where
  foldMap _ _ = mempty

instance Traversable U1 where
  traverse _ _ = pure U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

instance MonadZip U1 where
  mzipWith _ _ _ = U1

newtype K1 i c p = K1 { unK1 :: c }
  deriving (Eq, Ord, Show, Read, Generic, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Monoid c => Applicative (K1 i c) where
  pure _ = mempty
  K1 a <*> K1 b = K1 (a <> b)

instance Contravariant (K1 i c) where
  contramap _ = K1 . unK1

instance Bifunctor (K1 i) where
  bimap f _ = K1 . f . unK1

instance Bifoldable (K1 i) where
  bifoldMap f _ = f . unK1

instance Bitraversable (K1 i) where
  bitraverse f _ = fmap K1 . f . unK1

newtype M1 i c f p = M1 { unM1 :: f p }
  deriving (Eq, Ord, Show, Read, Generic, Semigroup, Monoid, Functor, Contravariant, Foldable, Traversable)
  deriving (Applicative, Alternative, Monad, MonadPlus, MonadFix, MonadZip)

newtype Rec1 f p = Rec1 { unRec1 :: f p }
  deriving (Eq, Ord, Show, Read, Generic, Semigroup, Monoid, Functor, Contravariant, Foldable, Traversable)
  deriving (Applicative, Alternative, Monad, MonadPlus, MonadFix, MonadZip)

newtype Par1 p = Par1 { unPar1 :: p }
  deriving (Eq, Ord, Show, Read, Generic, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= f = f x

instance MonadFix Par1 where
  mfix f = let result = f (unPar1 result) in result

instance MonadZip Par1 where
  mzipWith = liftA2

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Read, Generic, Functor, Foldable, Traversable)

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 a) = L1 (contramap f a)
  contramap f (R1 b) = R1 (contramap f b)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Show, Read, Generic, Functor, Foldable, Traversable)

leftFactor :: (f :*: g) p -> f p
leftFactor (a :*: _) = a

rightFactor :: (f :*: g) p -> g p
rightFactor (_ :*: b) = b

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (a :*: b) = contramap f a :*: contramap f b

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (a :*: b) = (f <*> a) :*: (g <*> b)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (a :*: b) >>= f = (a >>= leftFactor . f) :*: (b >>= rightFactor . f)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (leftFactor . f) :*: mfix (rightFactor . f)

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

newtype (f :.: g) p = Comp1 { unComp1 :: f (g p) }
  deriving (Generic, Functor, Foldable, Traversable)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)
deriving instance Read (f (g p)) => Read ((f :.: g) p)
deriving instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f = Comp1 . fmap (contramap f) . unComp1

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 a <|> Comp1 b = Comp1 (a <|> b)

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
  deriving (Eq, Ord, Show, Read, Generic)

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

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

-- * The types of other modules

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
deriving instance Generic (Alt f a)
deriving instance Generic Any
deriving instance Generic (Ap f a)
deriving instance Generic (Complex a)
deriving instance Generic (Compose f g a)
deriving instance Generic (Const a b)
deriving instance Generic (Down a)
deriving instance Generic (Dual a)
deriving instance Generic (Endo a)
deriving instance Generic ExitCode
deriving instance Generic Fingerprint
deriving instance Generic (First a)
deriving instance Generic (Functor.Product f g a)
deriving instance Generic (Functor.Sum f g a)
deriving instance Generic GeneralCategory
deriving instance Generic (Identity a)
deriving instance Generic (Kleisli m a b)
deriving instance Generic (Last a)
deriving instance Generic (Product a)
deriving instance Generic (Proxy a)
deriving instance Generic (Semigroup.Arg a b)
deriving instance Generic (Semigroup.First a)
deriving instance Generic (Semigroup.Last a)
deriving instance Generic (Semigroup.Max a)
deriving instance Generic (Semigroup.Min a)
deriving instance Generic (Semigroup.Option a)
deriving instance Generic (Semigroup.WrappedMonoid m)
deriving instance Generic SrcLoc
deriving instance Generic (Sum a)
deriving instance Generic Version
deriving instance Generic Void
deriving instance Generic (WrappedArrow a b c)
deriving instance Generic (WrappedMonad m a)
deriving instance Generic (ZipList a)
