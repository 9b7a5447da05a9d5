//! What the author of a faulty module reads.

use expect_test::expect;

use super::check;

#[test]
fn near_misses_are_suggested_once() {
    check(
        "f total = lenght totl + lenght Jsut",
        expect![[r#"
        M.hs:1:11: error: `lenght` is not in scope
          hint: did you mean `length`?
        M.hs:1:18: error: `totl` is not in scope
          hint: did you mean `total`?
        M.hs:1:32: error: the constructor `Jsut` is not in scope
          hint: did you mean `Just`?
    "#]],
    );
}

#[test]
fn imports_are_suggested() {
    check(
        "
        import Shape (Shape)
        a = (insert, M.insert, Circle)
        ",
        expect![[r#"
            M.hs:2:6: error: `insert` is not in scope
              hint: perhaps add `import Data.Map`
            M.hs:2:14: error: `M.insert` is not in scope
              hint: perhaps add `import qualified Data.Map as M`
            M.hs:2:24: error: the constructor `Circle` is not in scope
              hint: add `Shape(Circle)` to the import of `Shape` in line 1
        "#]],
    );
}

#[test]
fn a_qualifier_is_suggested() {
    check(
        "
        import qualified Data.Map as M
        a = (insert, M.insrt)
        ",
        expect![[r#"
            M.hs:2:6: error: `insert` is not in scope
              hint: it is imported qualified: write `M.insert`
            M.hs:2:14: error: `M.insrt` is not in scope
              hint: did you mean `M.insert`?
              hint: it is not exported by `Data.Map`
        "#]],
    );
}

#[test]
fn types_and_values_are_told_apart() {
    check(
        "
        a :: Just
        a = Maybe
        ",
        expect![[r#"
            M.hs:1:6: error: the type or class `Just` is not in scope
              hint: `Just` is a value, of the type `Maybe`
            M.hs:2:5: error: the constructor `Maybe` is not in scope
              hint: `Maybe` is a type; its values are made with `Just` or `Nothing`
        "#]],
    );
}

#[test]
fn an_ambiguous_name() {
    check(
        "
        import Data.Map
        length = 1
        a = lookup + length
        ",
        expect![[r#"
            M.hs:3:5: error: `lookup` is ambiguous
              M.hs:3:5: the Prelude has one
              M.hs:1:1: one is imported here
              hint: write `Prelude.lookup` or `Data.Map.lookup`, or `import Prelude hiding (lookup)`
            M.hs:3:14: error: `length` is ambiguous
              M.hs:3:14: the Prelude has one
              M.hs:2:1: one is defined here
              hint: write `Prelude.length` or `Main.length`, or `import Prelude hiding (length)`
        "#]],
    );
}

#[test]
fn duplicates() {
    check(
        "
        f x x = 1
        data T a a = A | A
        f y = 2
        ",
        expect![[r#"
            M.hs:1:5: error: `x` is defined more than once
              M.hs:1:3: it is first defined here
            M.hs:2:10: error: `a` is defined more than once
              M.hs:2:8: it is first defined here
            M.hs:2:18: error: `A` is defined more than once
              M.hs:2:14: it is first defined here
            M.hs:3:1: error: `f` is defined more than once
              M.hs:1:1: it is first defined here
              hint: if these are equations of one function, nothing else may stand between them
        "#]],
    );
}

#[test]
fn signatures_need_one_definition() {
    check(
        "
        double :: Int
        doubel = 1
        a, a :: Int
        a = 1
        ",
        expect![[r#"
            M.hs:1:1: error: `double` has a type signature, but no definition beside it
              hint: did you mean `doubel`?
            M.hs:3:4: error: `a` has more than one type signature
              M.hs:3:1: another is here
        "#]],
    );
}

#[test]
fn unbound_type_variables() {
    check(
        "
        data T = A b
        f :: forall a. a -> c
        f = f
        ",
        expect![[r#"
            M.hs:1:12: error: the type variable `b` is not in scope
              hint: make it a parameter of the declaration, or bind it with `forall`
            M.hs:2:21: error: the type variable `c` is not in scope
              hint: make it a parameter of the declaration, or bind it with `forall`
        "#]],
    );
}

#[test]
fn operators_that_do_not_mix() {
    check(
        "
        a = 1 == 2 == 3
        b = 1 * - 2
        c = (1 + 2 *)
        ",
        expect![[r#"
            M.hs:1:12: error: `==` (infix 4) and `==` (infix 4) cannot be mixed without parentheses
              hint: add parentheses to say which comes first
            M.hs:2:9: error: `*` (infixl 7) and prefix `-` (infixl 6) cannot be mixed without parentheses
              hint: put the negative value in parentheses, like `(-1)`
            M.hs:3:12: error: `+` (infixl 6) and `*` (infixl 7) cannot be mixed without parentheses
              hint: put the operand of the section in parentheses
        "#]],
    );
}

#[test]
fn faulty_records() {
    check(
        "
        import Shape
        a = Circle { radios = 1, radius = 2, radius = 3 }
        b = a { length = 1 }
        ",
        expect![[r#"
            M.hs:2:14: error: `Circle` has no field `radios`
              hint: did you mean `radius`?
            M.hs:2:38: error: the field `radius` is given twice
              M.hs:2:26: it is first given here
            M.hs:3:9: error: `length` is not a field of a record
        "#]],
    );
}

#[test]
fn faulty_instances() {
    check(
        "
        import Shape
        instance Solid Int where volum = 1
        instance Int Int
        ",
        expect![[r#"
            M.hs:2:26: error: `volum` is not a method of `Solid`
              hint: did you mean `volume`?
            M.hs:3:10: error: `Int` is a type, not a class, so it has no instances
        "#]],
    );
}

#[test]
fn patterns_in_expressions() {
    check(
        "f a = (_, a ~a, (a -> a))",
        expect![[r#"
            M.hs:1:13: error: `~` can stand in a pattern, but not in an expression
            M.hs:1:18: error: `->` can stand in a pattern, but not in an expression
              hint: a lambda starts with a backslash: `\x -> ...`
        "#]],
    );
}
