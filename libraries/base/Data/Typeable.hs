-- | Types as values, and casts that are checked at run time.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), (:~~:) (..), cast, eqT, gcast, gcast1, gcast2, Proxy (..)
  , TypeRep, showsTypeRep, rnfTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon, tyConFingerprint, typeRepFingerprint
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable.Internal
import Unsafe.Coerce (unsafeCoerce)

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = unsafeCoerce x <$ (eqT :: Maybe (t :~: u))

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = unsafeCoerce x <$ (eqT :: Maybe (t :~: u))

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

-- | The type of a function's result, if it takes an argument of the given type.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case typeRepArgs function of
  [_, result] | function == mkFunTy argument result -> Just result
  _ -> Nothing

-- | All of a program is compiled as one package.
tyConPackage :: TyCon -> String
tyConPackage _ = "main"

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = foldr (seq . rnfTypeRep) (rnfTyCon (typeRepTyCon rep)) (typeRepArgs rep)

-- | Its fingerprint has visited all of it.
rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)
