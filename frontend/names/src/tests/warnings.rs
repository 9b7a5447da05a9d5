//! The warnings of `-Wall`.

use expect_test::expect;

use super::check_warnings;

#[test]
fn unused_names() {
    check_warnings(
        "
        module M (f) where
        data T = A
        f x _y = 1 where go = go
        g = g
        ",
        expect![[r#"
            M.hs:2:6: warning: `T` is defined but not used
            M.hs:2:10: warning: `A` is defined but not used
            M.hs:3:3: warning: `x` is defined but not used
            M.hs:3:18: warning: `go` is defined but not used
            M.hs:4:1: warning: `g` is defined but not used
        "#]],
    );
}

#[test]
fn unused_imports() {
    check_warnings(
        "
        import Shape (Shape(..), Solid)
        import qualified Data.Map
        import Data.Map ()
        main = Circle
        ",
        expect![[r#"
            M.hs:1:26: warning: the import of `Solid` is not needed
            M.hs:2:1: warning: the import of `Data.Map` is not needed
              hint: to import only its instances, write `import Data.Map ()`
        "#]],
    );
}

#[test]
fn shadowing() {
    check_warnings(
        r"main length = \length -> length",
        expect![[r#"
        M.hs:1:6: warning: this `length` hides another
          M.hs:1:6: the other comes from `Prelude`
        M.hs:1:6: warning: `length` is defined but not used
        M.hs:1:16: warning: this `length` hides another
          M.hs:1:6: the other is bound here
    "#]],
    );
}

#[test]
fn wildcards_cause_no_warnings() {
    check_warnings(
        "
        {-# LANGUAGE RecordWildCards #-}
        import Shape
        main Box{..} = width
        ",
        expect![[""]],
    );
}
