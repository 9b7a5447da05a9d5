//! The words of the warnings about matches. The end-to-end tests compare with GHC which matches get one.

use expect_test::{Expect, expect};

use super::library;

/// The declarations start on line 2 of `M.hs`.
fn check_messages(declarations: &str, expected: Expect) {
    let source = format!("{{-# LANGUAGE GADTs, PatternSynonyms #-}} module M where {{\n{declarations} }}");
    let warnings = library().check("M.hs", source.as_bytes()).2.unwrap().warnings;
    expected.assert_eq(&warnings.iter().map(ToString::to_string).collect::<String>());
}

#[test]
fn missing_cases_are_shown_as_patterns() {
    let functions = "f (Just True) [] = (); f Nothing _ = ();
g [_] = (); g (_ : _ : _) = ();
h b | b = ();
i 'a' = ();
j m = let Just x = m in x";
    check_messages(
        functions,
        expect![[r#"
            M.hs:2:1: warning: the definition of `f` does not cover every case
              M.hs:2:1: not matched: `(Just False) _`, `(Just True) (_ : _)`
            M.hs:3:1: warning: the definition of `g` does not cover every case
              M.hs:3:1: not matched: `[]`
            M.hs:4:1: warning: the definition of `h` does not cover every case
              M.hs:4:1: not matched: `False`
            M.hs:5:1: warning: the definition of `i` does not cover every case
              M.hs:5:1: it has only literals, guards, views or pattern synonyms, which can all fail
            M.hs:6:11: warning: this pattern can fail
              M.hs:6:11: not matched: `Nothing`
        "#]],
    );
}

#[test]
fn cases_that_cannot_arise_are_not_missed() {
    let functions = "data T a where { A :: T Bool; B :: T Bool; C :: T Char };
f :: T Char -> (); f C = ();
g :: T Bool -> (); g A = ();
h x = case x of { Nothing -> (); _ -> case x of { Just _ -> () } }";
    check_messages(
        functions,
        expect![[r#"
        M.hs:4:20: warning: the definition of `g` does not cover every case
          M.hs:4:20: not matched: `B`
    "#]],
    );
}

#[test]
fn a_covered_clause_is_reported() {
    let functions = r#"f True _ = (); f _ True = (); f True True = (); f _ _ = ();
g "ab" = (); g ['a', 'b'] = (); g _ = ();
h x | x = (); h _ = ()"#;
    check_messages(
        functions,
        expect![[r#"
            M.hs:2:31: warning: this clause is never reached
              M.hs:2:31: no value that gets this far can match it
            M.hs:3:14: warning: this clause is never reached
              M.hs:3:14: no value that gets this far can match it
        "#]],
    );
}

#[test]
fn examples_use_the_names_that_the_match_does() {
    let functions = "newtype N = N (Maybe Bool); pattern None = N Nothing; pattern Some b = N (Just b);
{-# COMPLETE None, Some #-};
f (Some True) = ();
g (N (Just _)) = ();
h b = case b :: Bool of {};
i m | Just True <- m = () | Nothing <- m = () | Nothing <- m = ()";
    check_messages(
        functions,
        expect![[r#"
        M.hs:4:1: warning: the definition of `f` does not cover every case
          M.hs:4:1: not matched: `None`, `Some False`
        M.hs:5:1: warning: the definition of `g` does not cover every case
          M.hs:5:1: not matched: `N Nothing`
        M.hs:6:7: warning: this `case` does not cover every case
          M.hs:6:7: not matched: `False`, `True`
        M.hs:7:1: warning: the definition of `i` does not cover every case
          M.hs:7:1: not matched: `Just False`
        M.hs:7:47: warning: this guard is never reached
          M.hs:7:47: no value that gets this far can match it
    "#]],
    );
}

#[test]
fn thousands_of_clauses_are_checked_to_the_end() {
    let clauses: String = (0..5000).map(|n| format!("f \"{n}\" = (); ")).collect();
    check_messages(
        &format!("{clauses}\nf \"7\" = (); f _ = ()"),
        expect![[r#"
            M.hs:3:1: warning: this clause is never reached
              M.hs:3:1: no value that gets this far can match it
        "#]],
    );
}
