//! What the author of a faulty file reads.

use expect_test::expect;

use super::check;

#[test]
fn each_faulty_declaration_is_reported() {
    check(
        "
        a = (1 + 2
        b = 3
        c = if a then b
        d = 4
        e = [1, 2)
        ",
        expect![[r#"
            M.hs:1:10: error: expected `)` after a literal
              M.hs:2:1: this line is not indented enough to continue it
              M.hs:1:5: to go with this `(`
            M.hs:3:15: error: expected `else` after `b`
              M.hs:4:1: this line is not indented enough to continue it
              M.hs:3:5: to go with this `if`
              hint: every `if` needs an `else`; in a `do` block, `when` does without
            M.hs:5:10: error: expected `]`, but found `)`
              M.hs:5:5: to go with this `[`
        "#]],
    );
}

#[test]
fn the_file_ends_too_soon() {
    check(
        "a = 1 +",
        expect![[r#"
        M.hs:1:7: error: expected an expression, but the file ends here
    "#]],
    );
}

#[test]
fn a_missing_do() {
    check(
        "
        main =
          print 1
          x <- getLine
        ",
        expect![[r#"
            M.hs:3:5: error: did not expect `<-` here
              hint: `<-` belongs in a `do` block; is a `do` missing, or is this line indented too far?
        "#]],
    );
}

#[test]
fn a_missing_let() {
    check(
        "
        main = do
          x = 1
          print x
        ",
        expect![[r#"
            M.hs:2:5: error: did not expect `=` here
              hint: a definition starts a line, level with its neighbours, and needs `let` in a `do` block; `==` compares
        "#]],
    );
}

#[test]
fn a_misaligned_item() {
    check(
        "
        f = g
          where
            g = 1
           h = 2
        ",
        expect![[r#"
            M.hs:4:4: error: did not expect `h` here
              hint: the items of a block must all start in the same column
        "#]],
    );
}

#[test]
fn the_wrong_separator() {
    check(
        "f x = case x of 1 = 2",
        expect![[r#"
        M.hs:1:19: error: expected `->`, but found `=`
          hint: write `->` here, not `=`
    "#]],
    );
}

#[test]
fn a_do_block_ends_in_a_binding() {
    check(
        "
        main = do
          x <- getLine
        ",
        expect![[r#"
            M.hs:2:3: error: the last statement of a `do` block must be an expression
              hint: if more statements follow, they must start in the same column as this one
        "#]],
    );
}

#[test]
fn expressions_in_patterns() {
    check(
        "f (g x) (a + b) [1 ..] = 1",
        expect![[r#"
        M.hs:1:4: error: `g` is not a constructor, so it takes no arguments in a pattern
          hint: constructors start with a capital letter, and a parameter like `(x : xs)` needs its parentheses
        M.hs:1:12: error: `+` is not a constructor, so it cannot stand in a pattern
        M.hs:1:17: error: expected a pattern, but this is an expression
    "#]],
    );
}

#[test]
fn clauses_differ_in_length() {
    check(
        "
        f 1 = 1
        f 1 2 = 2
        ",
        expect![[r#"
            M.hs:2:1: error: the equations of `f` have different numbers of parameters
              M.hs:2:1: this one has 2
              M.hs:1:1: the first has 1
        "#]],
    );
}

#[test]
fn extensions_are_named() {
    check(
        r"f = \case { C{..} -> when a do b }",
        expect![[r#"
        M.hs:1:6: error: `\case` needs the LambdaCase extension
          hint: put `{-# LANGUAGE LambdaCase #-}` at the top of the file
        M.hs:1:15: error: `..` in a record needs the RecordWildCards extension
          hint: put `{-# LANGUAGE RecordWildCards #-}` at the top of the file
        M.hs:1:29: error: passing this block without parentheses needs the BlockArguments extension
          hint: put `{-# LANGUAGE BlockArguments #-}` at the top of the file
          hint: or put `$` before it, or check the indentation of its line
    "#]],
    );
}

#[test]
fn unsupported_and_misspelt_extensions() {
    check(
        "{-# LANGUAGE TypeFamilies, LamdaCase #-}",
        expect![[r#"
        M.hs:1:14: error: hsc does not support the TypeFamilies extension
          hint: if the module does not rely on it, remove it from the pragma
        M.hs:1:28: error: there is no extension called `LamdaCase`
          hint: did you mean `LambdaCase`?
    "#]],
    );
}

#[test]
fn unsupported_declarations() {
    check(
        "
        type family F a
        foreign import javascript f :: Int
        ",
        expect![[r#"
            M.hs:1:1: error: hsc does not support type families (the TypeFamilies extension)
            M.hs:2:16: error: hsc does not support the calling convention `javascript`
        "#]],
    );
}

#[test]
fn faulty_literals() {
    check(
        r#"
        a = "open
        b = 'ab'
        c = "\q"
        d = '\1114112'
        e = “curly”
        f = 1e99999999999999999999
        g = "half curly”
        {- open
        "#,
        expect![[r#"
            M.hs:1:5: error: this string has no closing quote
              hint: to go on in the next line, end this one with `\` and begin that one with `\`
            M.hs:2:5: error: this `'` does not begin a character literal
              hint: a character is written 'a', and a string "abc"
            M.hs:3:6: error: this backslash begins no known escape
              hint: write `\\` for a backslash itself
            M.hs:4:6: error: this escape is beyond the last character, '\1114111'
            M.hs:5:5: error: `“` is a curly quote
              hint: Haskell needs straight quotes: " around a string and ' around a character
            M.hs:6:5: error: the exponent of this number is too large
            M.hs:7:16: error: `”` is a curly quote
              hint: Haskell needs straight quotes: " around a string and ' around a character
            M.hs:8:1: error: this comment has no closing `-}`
        "#]],
    );
}

#[test]
fn faulty_data_declarations() {
    check(
        "
        data t = A
        data T = a b
        newtype N = N Int Int
        ",
        expect![[r#"
            M.hs:1:6: error: expected the name of a type or class, and its parameters
              hint: the name starts with a capital letter
            M.hs:2:10: error: expected a constructor and its fields
              hint: a constructor starts with a capital letter, or with `:` if it is an operator
            M.hs:3:13: error: the constructor of a newtype has exactly one field
              hint: declare the type with `data` instead
        "#]],
    );
}

#[test]
fn a_late_import() {
    check(
        "
        a = 1
        import B
        ",
        expect![[r#"
            M.hs:2:1: error: imports must come before all declarations
        "#]],
    );
}

#[test]
fn a_directive_without_cpp() {
    check(
        "
        #if 1
        a = 1
        ",
        expect![[r#"
            M.hs:1:1: error: expected a declaration, but found `#`
              hint: a preprocessor directive needs `{-# LANGUAGE CPP #-}`
        "#]],
    );
}

#[test]
fn endless_nesting_is_refused_before_the_stack_ends() {
    let parse = || super::outcome("M.hs", format!("a = {}", "(".repeat(100_000)).as_bytes());
    let thread = std::thread::Builder::new().stack_size(512 << 20).spawn(parse).unwrap();
    assert!(thread.join().unwrap().contains("nested too deeply"));
}
