-- | Types as values, and casts that are checked at run time.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), cast, eqT, gcast, Proxy (..)
  , TypeRep, showsTypeRep, rnfTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable.Internal

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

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

-- Comparing a value with itself visits all of it.

rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = compare rep rep `seq` ()

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = compare constructor constructor `seq` ()
