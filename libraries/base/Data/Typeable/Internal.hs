{-# LANGUAGE MagicHash, NoImplicitPrelude, PolyKinds, ScopedTypeVariables #-}

-- | Types as values. The type checker makes every instance of 'Typeable', from 'mkTyConRep' and 'mkAppRep'.
module Data.Typeable.Internal
  ( Typeable (..), Proxy# (..), TypeRep, TyCon, mkTyConRep, mkAppRep, mkFunTy
  , typeRep, typeOf, cast, gcast, splitTyConApp, tyConModule, tyConName, tyConFingerprint, typeRepFingerprint
  ) where

import GHC.Base
import GHC.Fingerprint.Type
import GHC.List
import GHC.Num
import GHC.Show
import GHC.Sized

data Proxy# a = Proxy#

class Typeable a where
  typeRep# :: Proxy# a -> TypeRep

data TyCon = TyCon { tyConName :: String, tyConModule :: String, tyConFingerprint :: !Fingerprint }
  deriving (Eq, Ord)

-- | A constructor and its arguments, with a hash of both.
data TypeRep = TypeRep {-# UNPACK #-} !Fingerprint TyCon [TypeRep]

typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint (TypeRep fingerprint _ _) = fingerprint

instance Eq TypeRep where
  a == b = typeRepFingerprint a == typeRepFingerprint b

instance Ord TypeRep where
  compare a b = if a == b then EQ else compare (splitTyConApp a) (splitTyConApp b)

-- | Mixes a word into both halves.
absorb :: Fingerprint -> Word# -> Fingerprint
absorb (Fingerprint (W64# high) (W64# low)) word = case scramble 0x9E3779B97F4A7C15## (high `xor#` word) of
  mixed -> Fingerprint (W64# (scramble 0xD6E8FEB86659FD93## (low `plusWord#` mixed))) (W64# mixed)
  where
    scramble odd bits = case timesWord# (bits `xor#` uncheckedShiftRL# bits 32#) odd of
      product -> product `xor#` uncheckedShiftRL# product 29#

-- | Takes the module and the name.
mkTyConRep :: String -> String -> TypeRep
mkTyConRep home name = TypeRep fingerprint (TyCon name home fingerprint) []
  where
    fingerprint = foldl' character (Fingerprint (W64# 1##) (W64# 2##)) (home ++ ' ' : name)
    character sofar (C# c) = absorb sofar (int2Word# (ord# c))
{-# NOINLINE mkTyConRep #-}

mkAppRep, mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkAppRep (TypeRep function constructor arguments) argument = case typeRepFingerprint argument of
  Fingerprint (W64# high) (W64# low) ->
    TypeRep (function `absorb` 0x110000## `absorb` high `absorb` low) constructor (arguments ++ [argument])
mkFunTy from to = mkAppRep (mkAppRep (mkTyConRep "" "->") from) to

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep _ constructor arguments) = (constructor, arguments)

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
  showsPrec precedence (TypeRep _ constructor arguments) = case (tyConName constructor, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    (name@('(' : ',' : _), _) | length arguments == length name - 1 ->
      showParen True (joined ',' (map (showsPrec 9) arguments))
    (_, []) -> shows constructor
    _ -> showParen (precedence > 8) (joined ' ' (shows constructor : map (showsPrec 10) arguments))
    where
      joined separator = foldr1 (\a b -> a . showChar separator . b)
