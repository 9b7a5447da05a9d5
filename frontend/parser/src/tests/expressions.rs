//! Literals, expressions and patterns.

use expect_test::expect;

use super::check;

#[test]
fn numbers() {
    check(
        "
        a = [0x1F, 0o17, 0b101, 1_000, 1.5e-3, 2e3, 0x1.8p1, 0x.1]
        b = [1..2]
        ",
        expect![[r#"
            a = [31, 15, 5, 1000, 15e-4, 2e3, 3000e-3, ((0 x) . 1)]
            b = [1 .. 2]
        "#]],
    );
}

#[test]
fn characters_and_strings() {
    check(
        r#"
        a = ['\'', '"', '\^A', '\DEL', '\x41', '\o101', 'é', '\55296']
        b = "\SOH\SO\&H\1234\&5\a\b\t\n\v\f\r"
        "#,
        expect![[r#"
            a = ['\'', '"', '\1', '\127', 'A', 'A', '\233', '\55296']
            b = "\1\14H\1234\&5\7\8\9\10\11\12\13"
        "#]],
    );
}

#[test]
fn unboxed_literals_and_tuples() {
    check(
        r##"
        {-# LANGUAGE MagicHash, UnboxedTuples #-}
        f (# a#, -1# #) = (# a# -# 1#, 2##, 1.5#, 1.5##, 'x'#, "\255"#, (#,#), (# #) #)
        "##,
        expect![[r##"
            f (# a#, (-1#) #) = (# (a# -# 1#), 2##, 15e-1#, 15e-1##, 'x'#, "\255"#, (#,#), (#  #) #)
        "##]],
    );
}

#[test]
fn qualified_names_and_dots() {
    check(
        "a = A.B.c A.B.C (A..) f.g [A ..] x A.+ y `A.z` w",
        expect![[r#"
        a = ((A.B.c A.B.C (A..) f) . (g [A ..] x) A.+ y `A.z` w)
    "#]],
    );
}

#[test]
fn dashes_begin_a_comment_only_alone() {
    check(
        "
        a = b --> c |-- d --- comment
          {- nested {- comment -} -- -} e
        ",
        expect![[r#"
            a = (b --> c |-- (d e))
        "#]],
    );
}

#[test]
fn sections_and_tuples() {
    check(
        "a = ((+ 1), (1 +), (`f` 1), (- 1), (-), (1 -), (,), (, 1), ())",
        expect![[r#"
        a = ((+ 1), (1 +), (`f` 1), (- 1), (-), (1 -), (,), (, 1), ())
    "#]],
    );
}

#[test]
fn lists_ranges_and_comprehensions() {
    check(
        "a = ([], [1, 3 ..], [1 .. 9], [x | Just x <- xs, let y = x, y])",
        expect![[r#"
        a = ([], [1, 3 ..], [1 .. 9], [x | (Just x) <- xs, let {y = x}, y])
    "#]],
    );
}

#[test]
fn records() {
    check(
        "
        {-# LANGUAGE NamedFieldPuns, RecordWildCards #-}
        f C{a, b = Just c, ..} = g C{} r{a = 1}{M.b}
        ",
        expect![[r#"
            f C{a = a, b = (Just c), ..} = (g C{} r{a = 1}{M.b = b})
        "#]],
    );
}

#[test]
fn lambdas_reach_to_the_right() {
    check(
        r"a = f $ \x (y, _) -> x + y :: Int",
        expect![[r#"
        a = (f $ (\x (y, _) -> ((x + y) :: Int)))
    "#]],
    );
}

#[test]
fn blocks_as_arguments() {
    check(
        r"
        {-# LANGUAGE BlockArguments, LambdaCase #-}
        a = for xs \case
          1 -> when p do q
        ",
        expect![[r#"
            a = (for xs (\case {1 -> (when p (do {q}))}))
        "#]],
    );
}

#[test]
fn spacing_tells_bangs_and_type_applications_from_operators() {
    check(
        "f !x ~y z@_ = a ! i + a!i + (! i) a + read @Int s",
        expect![[r#"
        f (!x) (~y) z@_ = (a ! i + a ! i + ((! i) a) + (read @Int s))
    "#]],
    );
}

#[test]
fn a_bang_is_an_operator_in_haskell_2010() {
    check(
        "
        {-# LANGUAGE Haskell2010 #-}
        a !i = a !i
        ",
        expect![[r#"
            (!) a i = (a ! i)
        "#]],
    );
}

#[test]
fn as_patterns_may_have_spaces() {
    check(
        "f x @ (a, b) y@ [c] z @(Just [d, e]) ~ w = x",
        expect![[r#"
        f x@(a, b) y@[c] z@(Just [d, e]) (~w) = x
    "#]],
    );
}

#[test]
fn view_typed_and_n_plus_k_patterns() {
    check(
        "
        {-# LANGUAGE ViewPatterns, NPlusKPatterns #-}
        f (g 1 -> Just x) (y :: Int) (n + 1) (-2) (a : -1 : b) = x
        ",
        expect![[r#"
            f ((g 1) -> (Just x)) (y :: Int) (n + 1) (-2) (a : (-1) : b) = x
        "#]],
    );
}

#[test]
fn cost_centres() {
    check(
        r#"a = {-# SCC "one" #-} b + {-# scc two #-} c + d"#,
        expect![[r#"
        a = ({-# SCC "one" #-} (b + ({-# SCC "two" #-} (c + d))))
    "#]],
    );
}

#[test]
fn unicode_syntax() {
    check(
        "
        {-# LANGUAGE UnicodeSyntax #-}
        λ ∷ ∀ α. Eq α ⇒ α → α
        λ = f ∘ g
        ",
        expect![[r#"
            λ :: (forall α. (((Eq α)) => (α -> α)))
            λ = (f ∘ g)
        "#]],
    );
}

#[test]
fn a_bang_outside_a_pattern_is_an_operator() {
    check(
        "f (!a) = map (!i) (g a !i + 1) where !i = 0",
        expect![[r#"
        f (!a) = (map (! i) ((g a) ! i + 1)) where {(!i) = 0}
    "#]],
    );
}
