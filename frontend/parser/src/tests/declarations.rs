//! Declarations and module headers.

use expect_test::expect;

use super::{check, parse, unindent};

#[test]
fn left_hand_sides() {
    check(
        "
        x : xs +++ ys = 1
        (f . g) x = 2
        a `op` b = 3
        (<>) = 4
        (p, q) = 5
        !r = 6
        s :: Int = 7
        ",
        expect![[r#"
            (+++) (x : xs) ys = 1
            (.) f g x = 2
            op a b = 3
            (<>) = 4
            (p, q) = 5
            (!r) = 6
            (s :: Int) = 7
        "#]],
    );
}

#[test]
fn signatures_fixities_and_pragmas() {
    check(
        r#"
        infixr 5 +++, `op`
        (+++), f :: forall a m. (Eq a, Monad m) => (a -> m a) -> [(a, ())]
        {-# INLINE [~1] f #-}
        {-# noinline (+++) #-}
        {-# SPECIALISE f :: Int #-}
        {-# RULES "f" forall x. f x = x #-}
        "#,
        expect![[r#"
            infixr 5 +++
            infixr 5 `op`
            (+++) :: (forall a m. (((Eq a), (Monad m)) => ((a -> (m a)) -> [(a, ())])))
            f :: (forall a m. (((Eq a), (Monad m)) => ((a -> (m a)) -> [(a, ())])))
            {-# INLINE [~1] f #-}
            {-# NOINLINE (+++) #-}
        "#]],
    );
}

#[test]
fn data_declarations() {
    check(
        "
        data Eq a => T a = A | B !a {-# UNPACK #-} !Int | Maybe a :+ ! Int | (:-) a a | R { x, y :: !a }
          deriving (Eq, Ord)
        data E = forall a. Show a => E a
        newtype a :*: b = P (a, b) deriving Show
        data V (f :: * -> *)
        ",
        expect![[r#"
            data ((Eq a)) => T a = A | B !a {-# UNPACK #-} !Int | (Maybe a) :+ !Int | (:-) a a | R {x :: !a, y :: !a} deriving (Eq) deriving (Ord)
            data E = forall a. ((Show a)) => E a
            newtype (:*:) a b = P (a, b) deriving (Show)
            data V (f :: (* -> *))
        "#]],
    );
}

#[test]
fn gadt_syntax() {
    check(
        "
        data T :: * -> * where
          A, B :: T Int
          C :: forall a. Eq a => !a -> (a -> a) -> T a
          D :: { d :: a } -> T [a]
        ",
        expect![[r#"
            data T :: (* -> *) where {A :: (T Int); B :: (T Int); C :: forall a. ((Eq a)) => !a -> (a -> a) -> (T a); D :: {d :: a} -> (T [a])}
        "#]],
    );
}

#[test]
fn strict_data() {
    check(
        "
        {-# LANGUAGE StrictData #-}
        data T = T Int ~Int
        newtype N = N Int
        ",
        expect![[r#"
            data T = T !Int Int
            newtype N = N Int
        "#]],
    );
}

#[test]
fn classes_and_instances() {
    check(
        "
        {-# LANGUAGE FunctionalDependencies, DefaultSignatures, DerivingStrategies #-}
        class Eq a => C a b | a -> b where
          infix 4 ===
          (===) :: a -> b
          default (===) :: a -> a
          {-# MINIMAL (===) | (a, b) #-}
        instance {-# OVERLAPS #-} (a ~ b) => C [a] ((->) b) where
          a === b = a
        deriving newtype instance Eq (N a)
        ",
        expect![[r#"
            class ((Eq a)) => C a b | a -> b where {(===) :: (a -> b); default (===) :: (a -> a)}
            instance {-# OVERLAPS #-} ((a ~ b)) => C [a] ((->) b) where {(===) a b = a}
            deriving newtype instance Eq (N a)
            infix 4 ===
        "#]],
    );
}

#[test]
fn pattern_synonyms() {
    check(
        "
        {-# LANGUAGE PatternSynonyms #-}
        pattern P :: a -> [a]
        pattern P x = [x]
        pattern x :> y <- (x, y) where
          x :> y = (x, y)
        ",
        expect![[r#"
            pattern P :: (a -> [a])
            pattern P x <- [x] where {P x = [x]}
            pattern (:>) x y <- (x, y) where {(:>) x y = (x, y)}
        "#]],
    );
}

#[test]
fn foreign_imports_defaults_and_synonyms() {
    check(
        r#"
        foreign import ccall unsafe "math.h sin" c_sin :: Double -> Double
        foreign import capi safe :: Int
        default (Int, Double)
        type K :: * -> *
        type K a = a
        "#,
        expect![[r#"
            type K :: (* -> *)
            type K a = a
            foreign import ccall "math.h sin" c_sin :: (Double -> Double)
            foreign import capi "safe" safe :: Int
            default (Int, Double)
        "#]],
    );
}

#[test]
fn the_header_alone_gives_the_same_imports() {
    let source = unindent(
        "
        module A.B (f, T(..), module C,) where
        import qualified Data.Map as M hiding (map)
        import Data.List qualified; import C (T(A, b), (+))
        (f) = 1
        ",
    );
    let options = crate::Options::default();
    let alone = crate::parse_header("M.hs".into(), source.as_bytes(), &options, &mut |_, _| None).unwrap();
    let whole = parse("M.hs", source.as_bytes()).unwrap().header;
    assert_eq!(format!("{alone:?}"), format!("{whole:?}"));
    let imports: Vec<_> =
        whole.imports.iter().map(|import| (import.module.as_str(), import.qualified)).collect();
    assert_eq!(imports, [("Prelude", false), ("Data.Map", true), ("Data.List", true), ("C", false)]);
}
