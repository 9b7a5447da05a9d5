{-# LANGUAGE MagicHash, NoImplicitPrelude, PolyKinds, ScopedTypeVariables #-}

-- | Types as values. The type checker makes every instance of 'Typeable', from 'mkTyConRep' and 'mkAppRep'.
module Data.Typeable.Internal
  ( Typeable (..), Proxy# (..), TypeRep, TyCon, mkTyConRep, mkAppRep, mkFunTy
  , typeRep, typeOf, cast, gcast, splitTyConApp, tyConModule, tyConName
  ) where

import GHC.Base
import GHC.List
import GHC.Num
import GHC.Show

data Proxy# a = Proxy#

class Typeable a where
  typeRep# :: Proxy# a -> TypeRep

-- | The name comes first, as it tells two constructors apart sooner than the module does.
data TyCon = TyCon { tyConName :: String, tyConModule :: String }
  deriving (Eq, Ord)

-- | A constructor and its arguments.
data TypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

-- | Takes the module and the name.
mkTyConRep :: String -> String -> TypeRep
mkTyConRep home name = TypeRep (TyCon name home) []

mkAppRep, mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkAppRep (TypeRep constructor arguments) argument = TypeRep constructor (arguments ++ [argument])
mkFunTy from to = mkAppRep (mkAppRep (mkTyConRep "" "->") from) to

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments) = (constructor, arguments)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = typeRep# (Proxy# :: Proxy# a)

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep# (Proxy# :: Proxy# a)

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == typeRep# (Proxy# :: Proxy# b) then Just (unsafeCoerce x) else Nothing

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if typeRep x == typeRep# (Proxy# :: Proxy# b) then Just (unsafeCoerce x) else Nothing

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Show TypeRep where
  showsPrec precedence (TypeRep constructor arguments) = case (tyConName constructor, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    (name@('(' : ',' : _), _) | length arguments == length name - 1 ->
      showParen True (joined ',' (map (showsPrec 9) arguments))
    (_, []) -> shows constructor
    _ -> showParen (precedence > 8) (joined ' ' (shows constructor : map (showsPrec 10) arguments))
    where
      joined separator = foldr1 (\a b -> a . showChar separator . b)
