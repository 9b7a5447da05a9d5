//! Scopes, fixities, and what the renamer fills in.

use expect_test::expect;

use super::{check, check_groups};

#[test]
fn inner_variables_hide_outer_ones() {
    check(
        r"
        f x | Just x <- x = \x -> x
            | y = do { x <- x; let { x = x }; [x | x <- x] }
          where y = x
        ",
        expect![[r#"
            f x_0 | (Just x_2) <- x_0 = (\x_3 -> x_3) | y_1 = (do {x_4 <- x_0; let {x_5 = x_5}; [x_6 | x_6 <- x_5]}) where {y_1 = x_0}
        "#]],
    );
}

#[test]
fn operators_follow_their_fixities() {
    check(
        "
        a = - 1 * 2 + 3 - 4 == 5 $ 6 : 7 : []
        b (x : y : _) = ((x + y) *)
        ",
        expect![[r#"
            a = (((((- (1 * 2)) + 3) - 4) == 5) $ (6 : (7 : [])))
            b ((:) x_0 ((:) y_1 _)) = ((x_0 + y_1) *)
        "#]],
    );
}

#[test]
fn a_local_fixity_hides_the_global_one() {
    check(
        "a = 1 + 2 * 3 + 4 where { infixr 8 +; x + _ = x }",
        expect![[r#"
        a = ((1 +_0 2) * (3 +_0 4)) where {infixr 8 +_0; (+_0) x_1 _ = x_1}
    "#]],
    );
}

#[test]
fn type_operators_follow_their_fixities() {
    check(
        "
        infixr 5 :+
        data a :+ b
        f :: a :+ b :+ c ~ d => a `d` b
        f = f
        ",
        expect![[r#"
            data (:+) a_0 b_1
            infixr 5 :+
            f :: forall {a_2} {b_3} {c_4} {d_5}. ((((~) ((:+) a_2 ((:+) b_3 c_4)) d_5)) => (d_5 a_2 b_3))
            f = f
        "#]],
    );
}

#[test]
fn wildcards_and_puns_become_fields() {
    check(
        "
        {-# LANGUAGE RecordWildCards, NamedFieldPuns #-}
        import Shape
        f Box{width, ..} = let Circle{..} = Box{..} in radius
        g width = Box{..}
        ",
        expect![[r#"
            f Shape.Box{Shape.width = width_0, Shape.height = height_1} = (let {Shape.Circle{Shape.radius = radius_2} = Shape.Box{Shape.width = width_0, Shape.height = height_1}} in radius_2)
            g width_3 = Shape.Box{Shape.width = width_3}
        "#]],
    );
}

#[test]
fn only_an_explicit_forall_lends_its_variables() {
    check(
        "
        f :: forall a. a -> a
        f (x :: b) = (x :: (a, b, c))
        g :: a -> a
        g x = (x :: a)
        ",
        expect![[r#"
            f :: (forall a_0. (a_0 -> a_0))
            g :: forall {a_1}. (a_1 -> a_1)
            f (x_3 :: forall {b_2}. b_2) = (x_3 :: forall {c_4}. (a_0, b_2, c_4))
            g x_5 = (x_5 :: forall {a_6}. a_6)
        "#]],
    );
}

#[test]
fn instances_and_gadt_constructors_quantify_implicitly() {
    check(
        "
        data T a where { C :: b -> T [b] }
        instance Eq a => Eq (T a) where x == _ = (x :: T a)
        ",
        expect![[r#"
            data T a_0 where {C :: forall b_1. b_1 -> (T [b_1])}
            instance forall a_2. ((Eq a_2)) => Eq (T a_2) where {(==) x_3 _ = (x_3 :: (T a_2))}
        "#]],
    );
}

#[test]
fn strict_adds_and_removes_bangs() {
    check(
        "
        {-# LANGUAGE Strict #-}
        top = 1
        f x ~y = let { a = x; ~b = y; g z = z } in a
        ",
        expect![[r#"
            top = 1
            f (!x_0) y_1 = (let {(!a_2) = x_0; b_3 = y_1; g_4 (!z_5) = z_5} in a_2)
        "#]],
    );
}

#[test]
fn bindings_come_after_what_they_use() {
    check_groups(
        r"
        main = even where unused = p
        even = odd
        odd x = let y = even in y
        (p, q) = \main -> main
        loop = loop
        ",
        expect![[r#"
            even odd *
            p q
            main
            loop *
        "#]],
    );
}

#[test]
fn record_pattern_synonyms_become_positional() {
    check(
        "
        {-# LANGUAGE PatternSynonyms, RecordWildCards #-}
        pattern P{x, y} = (x, y)
        f P{y = a} P{..} = P{y = a, ..}
        ",
        expect![[r#"
            pattern P x_0 y_1 <- (x_0, y_1) where {P x_2 y_3 = (x_2, y_3)}
            f (P _ a_4) (P x_5 y_6) = (P x_5 a_4)
            x (P _field_7 _) = _field_7
            x _ = (GHC.Err.recSelError "No match in record selector x")
            y (P _ _field_8) = _field_8
            y _ = (GHC.Err.recSelError "No match in record selector y")
        "#]],
    );
}
