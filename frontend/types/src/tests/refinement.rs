//! What matching brings into scope: existentials, GADTs and pattern synonyms.

use expect_test::expect;

use super::check;

#[test]
fn existential_dictionaries_are_given() {
    check(
        "
        data Showable = forall a. Show a => Showable a
        labelled label (Showable x) = show (label, x)",
        expect![[r#"
            labelled :: forall t. Show t => t -> Showable -> String
        "#]],
    );
}

#[test]
fn matches_refine_rigid_variables() {
    check(
        "
        {-# LANGUAGE GADTs #-}
        data Expr a where
          Number :: Int -> Expr Int
          Pair :: Expr a -> Expr b -> Expr (a, b)
          First :: Expr (a, b) -> Expr a
        eval :: Expr a -> a
        eval (Number n) = n + 1
        eval (Pair x y) = (eval x, eval y)
        eval (First p) = fst (eval p)
        one = eval (First (Pair (Number 0) (Number 1)))",
        expect![[r#"
            one :: Int
        "#]],
    );
}

#[test]
fn the_surrounding_code_decides_a_branch_type() {
    check(
        r#"
        {-# LANGUAGE GADTs #-}
        data Equal a b where Refl :: Equal a a
        cast :: Equal a b -> a -> [b]
        cast proof x = let y = case proof of Refl -> x in seq y (case proof of Refl -> [x])
        later :: Equal a Int -> a -> a
        later proof x = (\y -> y `asTypeOf` x) (case proof of Refl -> length "ab")
        use = later Refl"#,
        expect![[r#"
            use :: Int -> Int
        "#]],
    );
}

#[test]
fn a_refinement_ends_with_its_branch() {
    check(
        "
        {-# LANGUAGE GADTs #-}
        data Equal a b where Refl :: Equal a a
        leak :: Equal a Int -> a -> (Int, Int)
        leak proof x = (case proof of Refl -> x,
                        x)",
        expect![[r#"
            6: expected `Int`, found `a`
        "#]],
    );
}

#[test]
fn a_given_follows_the_refinement_of_its_type() {
    check(
        "
        {-# LANGUAGE GADTs #-}
        data Equal a b where Refl :: Equal a a
        class Own a where own :: a -> Bool
        concrete :: Own a => Equal a Int -> Int -> Bool
        concrete Refl x = own x
        renamed :: Own b => Equal a b -> a -> Bool
        renamed Refl x = own x
        after :: Own a => Equal a Int -> Int -> (Bool, Bool)
        after proof x = (case proof of Refl -> own x,
                         own x)",
        expect![[r#"
            11: there is no instance for `Own Int`
        "#]],
    );
}

#[test]
fn pattern_synonyms_require_and_provide() {
    check(
        "
        {-# LANGUAGE PatternSynonyms #-}
        data Showable = forall a. Show a => Showable a
        pattern Zero = 0
        pattern Shown :: () => Show a => a -> Showable
        pattern Shown x = Showable x
        isZero Zero = True
        display (Shown x) = show x
        boxed = Shown 'x'",
        expect![[r#"
            isZero :: forall t. (Num t, Eq t) => t -> Bool
            display :: Showable -> String
            boxed :: Showable
            7: the definition of `isZero` does not cover every case
            8: the definition of `display` does not cover every case
        "#]],
    );
}
