-- | Types as values that are indexed by the type they stand for. Applications cannot be taken apart.
module Type.Reflection
  ( Typeable, TypeRep, typeRep, typeOf, eqTypeRep, typeRepTyCon, rnfTypeRep, (:~:) (..), (:~~:) (..)
  , SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Type.Equality (TestEquality (..))
import Data.Typeable hiding (TypeRep, rnfTypeRep, typeOf, typeRep, typeRepTyCon)
import qualified Data.Typeable as Plain
import Type.Reflection.Internal
import Unsafe.Coerce (unsafeCoerce)

instance TestEquality TypeRep where
  testEquality a b = if plain a == plain b then Just (unsafeCoerce Refl) else Nothing

eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep a b = if plain a == plain b then Just (unsafeCoerce HRefl) else Nothing

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

typeRep :: forall a. Typeable a => TypeRep a
typeRep = TypeRep (Plain.typeRep (Proxy :: Proxy a))

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = Plain.typeRepTyCon . plain

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep = Plain.rnfTypeRep . plain

data SomeTypeRep = forall a. SomeTypeRep (TypeRep a)

instance Eq SomeTypeRep where
  SomeTypeRep a == SomeTypeRep b = plain a == plain b

instance Ord SomeTypeRep where
  compare (SomeTypeRep a) (SomeTypeRep b) = compare (plain a) (plain b)

instance Show SomeTypeRep where
  showsPrec precedence (SomeTypeRep rep) = showsPrec precedence rep

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRep :: TypeRep a)

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep rep) = typeRepTyCon rep

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep (SomeTypeRep rep) = rnfTypeRep rep
