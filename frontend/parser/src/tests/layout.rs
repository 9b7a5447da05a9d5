//! The layout rule.

use expect_test::expect;

use super::check;

#[test]
fn indentation_opens_continues_and_closes_blocks() {
    check(
        "
        f x = case x of
          A -> g
            1
          B -> 2
          where g = id
                h = g
        ",
        expect![[r#"
            f x = (case x of {A -> (g 1); B -> 2}) where {g = id; h = g}
        "#]],
    );
}

#[test]
fn a_token_that_cannot_continue_closes_the_block() {
    check(
        "
        a = let x = 1; y = 2 in x
        b = (case x of A -> 1, do p; q)
        c = [y | let y = 1, y > 0]
        d = if p then do q else do r
        ",
        expect![[r#"
            a = (let {x = 1; y = 2} in x)
            b = ((case x of {A -> 1}), (do {p; q}))
            c = [y | let {y = 1}, (y > 0)]
            d = (if p then (do {q}) else (do {r}))
        "#]],
    );
}

#[test]
fn where_may_be_level_with_the_statements() {
    check(
        "
        f = do
          a
          where a = b
        ",
        expect![[r#"
            f = (do {a}) where {a = b}
        "#]],
    );
}

#[test]
fn an_operator_level_with_the_statements_ends_them() {
    check(
        "
        f = do
          a
          b
          <|> c
        ",
        expect![[r#"
            f = ((do {a; b}) <|> c)
        "#]],
    );
}

#[test]
fn then_and_else_may_be_level_with_the_statements() {
    check(
        "
        f = do
          if a
          then b
          else c
          do { if a; then b; else c }
        ",
        expect![[r#"
            f = (do {(if a then b else c); (do {(if a then b else c)})})
        "#]],
    );
}

#[test]
fn braces_switch_layout_off() {
    check(
        "
        f = let { a = 1
        ; b = r {
        x = 2 } ;; } in a
        ",
        expect![[r#"
            f = (let {a = 1; b = r{x = 2}} in a)
        "#]],
    );
}

#[test]
fn blocks_may_be_empty() {
    check(
        "
        f = let in 1 where
        class C a where
        g = 2
        ",
        expect![[r#"
            class C a
            f = (let {} in 1)
            g = 2
        "#]],
    );
}

#[test]
fn a_nested_do_may_be_level_by_default() {
    check(
        "
        f = do
          when a $ do
          b
          c
        ",
        expect![[r#"
            f = (do {((when a) $ (do {b; c}))})
        "#]],
    );
}

#[test]
fn a_nested_do_may_not_be_level_in_haskell_2010() {
    check(
        "
        {-# LANGUAGE Haskell2010 #-}
        f = do
          when a $ do
          b
        ",
        expect![[r#"
            M.hs:3:12: error: this `do` block is empty
              hint: its statements must be indented further than the line that holds the `do`
        "#]],
    );
}

#[test]
fn guards_of_a_multi_way_if_nest_by_column() {
    check(
        "
        {-# LANGUAGE MultiWayIf #-}
        f = if | a -> if | b -> 1
                         | c -> 2
               | d -> 3
        ",
        expect![[r#"
            f = (if | a -> (if | b -> 1 | c -> 2) | d -> 3)
        "#]],
    );
}

#[test]
fn tabs_stop_every_eight_columns() {
    check(
        "f = do  a\n\tb\n  \tc",
        expect![[r#"
        f = (do {a; b; c})
    "#]],
    );
}

#[test]
fn a_string_gap_does_not_start_a_line() {
    check(
        r#"
        f = do
            g "a\
         \b" c
            d
        "#,
        expect![[r#"
            f = (do {(g "ab" c); d})
        "#]],
    );
}
