{-# LANGUAGE GADTs, MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Types as values that are indexed by the type they stand for. They do not record kinds.
module Type.Reflection
  ( Typeable, TypeRep, typeRep, typeOf, withTypeable, eqTypeRep, typeRepTyCon, rnfTypeRep, (:~:) (..), (:~~:) (..)
  , pattern App, pattern Con, pattern Fun, splitApps
  , SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon, Module, moduleName, modulePackage, rnfModule
  ) where

import Data.Type.Equality (TestEquality (..))
import Data.Typeable hiding (TypeRep, rnfTypeRep, typeOf, typeRep, typeRepTyCon)
import qualified Data.Typeable as Plain
import Data.Typeable.Internal (Proxy#, mkAppRep, mkTyConRep)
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

-- | Gives the code the instance that a representation stands for.
withTypeable :: forall a r. TypeRep a -> (Typeable a => r) -> r
withTypeable rep code = unsafeCoerce (Needing code :: Needing a r) (dictionary (const (plain rep)))

newtype Needing a r = Needing (Typeable a => r)

foreign import prim "dictionary: Data.Typeable.Internal.Typeable" dictionary :: (Proxy# a -> Plain.TypeRep) -> d

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = Plain.typeRepTyCon . plain

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep = Plain.rnfTypeRep . plain

data Shape t where
  Applied :: TypeRep f -> TypeRep x -> Shape (f x)
  Bare :: TyCon -> Shape t

shape :: TypeRep t -> Shape t
shape rep = case splitTyConApp (plain rep) of
  (constructor, []) -> Bare constructor
  (constructor, arguments) ->
    let function = foldl mkAppRep (mkTyConRep (tyConModule constructor) (tyConName constructor)) (init arguments)
     in unsafeCoerce (Applied (TypeRep function) (TypeRep (last arguments)))

pattern Con :: TyCon -> TypeRep t
pattern Con constructor <- (shape -> Bare constructor)

pattern App :: () => t ~ f x => TypeRep f -> TypeRep x -> TypeRep t
pattern App f x <- (shape -> Applied f x)
  where App f x = TypeRep (mkAppRep (plain f) (plain x))

pattern Fun :: () => t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun a b <- App (App (eqTypeRep (typeRep :: TypeRep (->)) -> Just HRefl) a) b
  where Fun a b = TypeRep (mkFunTy (plain a) (plain b))

{-# COMPLETE Fun, App, Con #-}

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps = fmap (map (SomeTypeRep . TypeRep)) . splitTyConApp . plain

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

-- | The home of a type constructor.
data Module = Module { modulePackage, moduleName :: String }
  deriving (Eq)

instance Show Module where
  show home = modulePackage home ++ ":" ++ moduleName home

rnfModule :: Module -> ()
rnfModule home = foldr seq () (modulePackage home ++ moduleName home)
