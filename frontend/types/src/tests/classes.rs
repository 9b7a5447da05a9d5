//! Instances, functional dependencies and derived contexts.

use expect_test::expect;

use super::check;

#[test]
fn derived_contexts_reach_a_fixed_point() {
    check(
        "
        data Forest a b = Forest [Tree b a] deriving Eq
        data Tree a b = Leaf a | Node (Forest b a) deriving Eq
        data Phantom a = Phantom deriving Show
        data Wrapped f a = Wrapped (f a) deriving Show
        data Compose f g a = Compose (f (g a)) deriving Functor
        newtype Total a = Total [a] deriving (Eq, Ord, Semigroup)",
        expect![[r#"
            instance Eq b => Eq (Forest a b)
            instance Eq a => Eq (Tree a b)
            instance Show (f a) => Show (Wrapped f a)
            instance (Functor g, Functor f) => Functor (Compose f g)
            instance Eq a => Eq (Total a)
            instance Ord a => Ord (Total a)
        "#]],
    );
}

#[test]
fn dependencies_improve_goals() {
    check(
        r#"
        {-# LANGUAGE FunctionalDependencies #-}
        class Container c e | c -> e where
          insert :: e -> c -> c
        instance Container [a] a where
          insert = (:)
        two x y c = insert x (insert y c)
        intoString x = insert x "text""#,
        expect![[r#"
            two :: forall t t1. Container t1 t => t -> t -> t1 -> t1
            intoString :: Char -> String
        "#]],
    );
}

#[test]
fn overlap_waits_until_the_type_is_known() {
    check(
        r#"
        class Pretty a where pretty :: a -> String
        instance Pretty Char where pretty c = [c]
        instance Pretty a => Pretty [a] where pretty = concatMap pretty
        instance {-# OVERLAPPING #-} Pretty [Char] where pretty = id
        listed x = pretty [x]
        text = pretty ["a"]"#,
        expect![[r#"
            listed :: forall t. Pretty [t] => t -> String
            text :: String
            instance Pretty a => Pretty [a]
        "#]],
    );
}

#[test]
fn a_dictionary_can_depend_on_itself() {
    check(
        "
        {-# LANGUAGE UndecidableInstances #-}
        newtype Fix f = Fix (f (Fix f))
        deriving instance Show (f (Fix f)) => Show (Fix f)
        shown = show (Fix (Just (Fix Nothing)))",
        expect![[r#"
            shown :: String
            instance Show (f (Fix f)) => Show (Fix f)
        "#]],
    );
}

#[test]
fn a_given_is_preferred_to_an_instance() {
    check(
        "
        same :: Eq [a] => a -> a -> Bool
        same x y = let wrap z = [z] in wrap x == wrap y
        use = same 'a'",
        expect![[r#"
            use :: Char -> Bool
        "#]],
    );
}

#[test]
fn coercions_see_through_newtypes() {
    check(
        "
        import GHC.Types (coerce)
        newtype Age = Age Int
        ages :: [Age -> Int] -> [Int -> Age]
        ages = coerce
        wrong :: [Age] -> [Bool]
        wrong = coerce",
        expect![[r#"
            7: `Int` cannot be coerced to `Bool`
        "#]],
    );
}

#[test]
fn missing_methods_are_warned_of() {
    check(
        r#"
        class Shape a where
          area, perimeter :: a -> Double
          name :: a -> String
          name _ = "shape"
        data Dot = Dot
        instance Shape Dot
        instance Eq Dot
        instance Num Dot where a + _ = a"#,
        expect![[r#"
            7: this instance of `Shape` lacks `area` and `perimeter`
            8: this instance of `Eq` lacks either `==` or `/=`
            9: this instance of `Num` lacks `*`, `abs`, `signum`, `fromInteger` and either `negate` or `-`
        "#]],
    );
}
