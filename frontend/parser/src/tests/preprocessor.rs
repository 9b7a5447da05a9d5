//! CPP and line pragmas.

use expect_test::expect;

use super::check;

#[test]
fn conditionals() {
    check(
        "
        {-# LANGUAGE CPP #-}
        #if __GLASGOW_HASKELL__ >= 900 && MIN_VERSION_base(4,9,0) && !defined(X)
        a = 1
        # ifdef X
        #  error not reached
        # elif 1 + 2 * 3 == 7 ? 0x10 >> 4 : 0
        b = 2
        # else
        b = 3
        # endif
        #else /* older */
        a = 4
        #endif
        ",
        expect![[r#"
            a = 1
            b = 2
        "#]],
    );
}

#[test]
fn macros() {
    check(
        r#"
        {-# OPTIONS_GHC -cpp -DN=3 #-}
        #define PAIR(a, b) (a, \
          b)
        #define GLUE(a, b) a/**/b
        #define self self + N
        a = PAIR(f (1, ','),
                 PAIR(N, "N")) /* gone */
        GLUE(x,y) = self
        #undef N
        b' = N __LINE__
        "#,
        expect![[r#"
            a = ((f (1, ',')), (3, "N"))
            xy = (self + 3)
            b' = (N 10)
        "#]],
    );
}

#[test]
fn pragmas_may_follow_a_directive() {
    check(
        r#"
        {-# LANGUAGE CPP #-}
        #if 1
        {-# LANGUAGE LambdaCase #-}
        #endif
        #include "defs.h"
        a = \case _ -> TWO
        "#,
        expect![[r#"
            included = 2
            a = (\case {_ -> 2})
        "#]],
    );
}

#[test]
fn errors_follow_includes() {
    check(
        r#"
        {-# LANGUAGE CPP #-}
        #include "faulty.h"
        a = 1
        b = ]
        "#,
        expect![[r#"
            M.hs:4:5: error: expected an expression, but found `]`
            faulty.h:2:10: error: expected an expression, but found `)`
        "#]],
    );
}

#[test]
fn errors_follow_line_pragmas() {
    check(
        r#"
        {-# LINE 40 "Grammar.y" #-}
        a = )
        b = 1
        # 7 "Lexer.x"
        c = ]
        "#,
        expect![[r#"
            Grammar.y:40:5: error: expected an expression, but found `)`
            Lexer.x:7:5: error: expected an expression, but found `]`
        "#]],
    );
}

#[test]
fn an_include_without_end() {
    check(
        r#"
        {-# LANGUAGE CPP #-}
        #include "loop.h"
        "#,
        expect![[r#"
            loop.h:1:1: error: `loop.h` includes itself without end
        "#]],
    );
}

#[test]
fn a_missing_include() {
    check(
        r#"
        {-# LANGUAGE CPP #-}
        #include "absent.h"
        "#,
        expect![[r#"
            M.hs:2:1: error: cannot find the included file `absent.h`
              hint: name the folder that holds it with `-IDIR`
        "#]],
    );
}

#[test]
fn an_open_conditional() {
    check(
        "
        {-# LANGUAGE CPP #-}
        #ifdef A
        ",
        expect![[r#"
            M.hs:2:1: error: this conditional has no `#endif`
        "#]],
    );
}
