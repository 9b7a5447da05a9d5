//! Imports and exports.

use expect_test::expect;

use super::{check, check_exports};

#[test]
fn qualified_imports_and_hiding() {
    check(
        "
        import Prelude hiding (lookup, Just)
        import Data.Map as M
        data T = Just
        a = (lookup, M.insert, Just, Main.a)
        ",
        expect![[r#"
            data T = Just
            a = (Data.Map.lookup, Data.Map.insert, Just, a)
        "#]],
    );
}

#[test]
fn methods_and_fields_need_no_qualifier() {
    check(
        "
        import qualified Shape as S
        instance S.Solid Int where volume = S.Circle { radius = 1 }
        ",
        expect![[r#"
            instance Shape.Solid Int where {Shape.volume = Shape.Circle{Shape.radius = 1}}
        "#]],
    );
}

#[test]
fn export_lists() {
    check_exports(
        "
        module M (T(A), Shape(..), module X, f) where
        import Shape (Shape(Circle, radius))
        import Data.Map as X (insert)
        import qualified Data.Map as X
        data T = A | B
        f = 1
        ",
        expect![[r#"
            Constructor M.A of M.T
            Constructor Shape.Circle of Shape.Shape
            Variable M.f
            Variable Data.Map.insert
            Field Shape.radius of Shape.Shape
            Type Shape.Shape
            Type M.T
        "#]],
    );
}

#[test]
fn a_type_can_bundle_a_pattern_synonym() {
    check_exports(
        "
        {-# LANGUAGE PatternSynonyms #-}
        module M (T(.., P), pattern Q) where
        data T = A
        pattern P = A
        pattern Q = A
        ",
        expect![[r#"
            Constructor M.A of M.T
            PatternSynonym M.P of M.T
            PatternSynonym M.Q
            Type M.T
        "#]],
    );
}

#[test]
fn faulty_imports() {
    check(
        "
        import Shape (Circle, Shape(Boxx), Solit, insert)
        a = insert
        ",
        expect![[r#"
            M.hs:1:15: error: `Shape` does not export a type called `Circle`
              hint: it is a constructor, so import it as `Shape(Circle)`
            M.hs:1:29: error: `Shape` does not export `Boxx` as part of `Shape`
              hint: did you mean `Box`?
            M.hs:1:36: error: `Shape` does not export `Solit`
              hint: did you mean `Solid`?
            M.hs:1:43: error: `Shape` does not export `insert`
              hint: `Data.Map` exports it
        "#]],
    );
}

#[test]
fn a_missing_module_hides_other_errors() {
    check(
        "
        import Absent
        a = b
        ",
        expect![[r#"
            M.hs:1:8: error: cannot find the module `Absent`
        "#]],
    );
}

#[test]
fn faulty_exports() {
    check(
        "
        module M (g, T(B), module Shape, M.lookup, Prelude.lookup) where
        data T = A
        lookup = 1
        ",
        expect![[r#"
            M.hs:1:11: error: `g` is not in scope
            M.hs:1:16: error: `B` is not a constructor or field of `T`
            M.hs:1:27: error: `module Shape` is exported, but nothing is imported under that name
            M.hs:1:44: error: two different things are exported as `lookup`
              M.hs:1:44: this exports `Prelude.lookup`
              M.hs:1:34: this exports `M.lookup`
        "#]],
    );
}

#[test]
fn haskell_98_modules_get_what_the_old_prelude_had() {
    check(
        "
        {-# LANGUAGE Haskell98 #-}
        import GHC.Base
        data T a
        instance Functor T
        instance Monad T where { return = catch; fail = 1 }
        ",
        expect![[r#"
            data T a_0
            instance GHC.Base.Functor T
            instance GHC.Base.Monad T where {GHC.Base.return = GHC.IO.Prelude.catchIOError}
            instance GHC.Base.Applicative T where {GHC.Base.pure = GHC.Base.return; (GHC.Base.<*>) = GHC.Base.ap}
            instance Control.Monad.Fail.MonadFail T where {Control.Monad.Fail.fail = 1}
        "#]],
    );
}
