//! Rewrites that take a call, a closure or a division out of an inner loop.

use expect_test::expect;

use super::check;

#[test]
fn division_by_a_power_of_two_is_a_shift() {
    check(
        &["divisions", "simplify"],
        r"def @GHC.Classes.divInt# noinline = \ x:word y:word -> prim quotInt# x y
          def @GHC.Classes.modInt# noinline = \ x:word y:word -> prim remInt# x y
          def @f = \ n:word -> let! a:word = @GHC.Classes.divInt# n 8 in
            let! b:word = @GHC.Classes.modInt# a 4 in @GHC.Classes.divInt# b 6",
        expect![[r#"
            def @f =
              \ n:word ->
              let! a:word = prim uncheckedIShiftRA# n 3 in
              let! b:word = prim andI# a 3 in
              prim quotInt# b 6
        "#]],
    );
}

#[test]
fn a_remainder_is_a_mask_only_if_its_sign_is_not_used() {
    check(
        &["divisions"],
        r"def @f = \ n:word -> case prim remInt# n 2 of a:word { 0 -> %I#=0 ;
            _ -> case prim remInt# n 4 of b:word { 0 -> %I#=0 ; _ -> %I# b } }",
        expect![[r#"
            def @f =
              \ n:word ->
              case prim andI# n 1 of a:word {
                0 -> %I#=0 ;
                _ ->
                  case prim remInt# n 4 of b:word {
                    0 -> %I#=0 ;
                    _ -> %I# b
                  }
              }
        "#]],
    );
}

#[test]
fn a_call_whose_results_are_evaluated_already_is_a_tail_call() {
    check(
        &["evaluated", "simplify"],
        r"def @go = \ xs s:token -> case xs of l:value { %[] -> (# s %True #) ;
            %: y t -> let! s2:token r = @go t s in let! v:value = r in (# s2 v #) }
          def @f = \ xs s:token -> @go xs s",
        expect![[r#"
            def @go =
              \ xs s:token ->
              case xs of l:value {
                %[] -> (# s %True #) ;
                %: y t -> @go t s
              }
            def @f =
              \ xs s:token ->
              @go xs s
        "#]],
    );
}

#[test]
fn a_result_that_may_be_lazy_is_still_evaluated() {
    check(
        &["evaluated", "simplify"],
        r"def @go = \ xs z s:token -> case xs of l:value { %[] -> (# s z #) ;
            %: y t -> let! s2:token r = @go t y s in let! v:value = r in (# s2 v #) }
          def @f = \ xs s:token -> @go xs %True s",
        expect![[r#"
            def @go =
              \ xs z s:token ->
              case xs of l:value {
                %[] -> (# s z #) ;
                %: y t ->
                  let! s2:token r = @go t y s in
                  let! v:value = r in
                  (# s2 v #)
              }
            def @f =
              \ xs s:token ->
              @go xs %True s
        "#]],
    );
}

#[test]
fn a_function_that_calls_its_argument_often_is_copied_for_it() {
    check(
        &["simplify"],
        r"def @often = \ g x -> let a = g x in let b = g a in let c = g b in let d = g c in let e = g d in
            let h = g e in %(,,,,,) a b c d e h
          def @f = \ x -> let j = \ y -> %Just y in let r = @often j x in %(,) r @often",
        expect![[r#"
            def @often =
              \ g x ->
              let a = g x in
              let b = g a in
              let c = g b in
              let d = g c in
              let e = g d in
              let h = g e in
              %(,,,,,) a b c d e h
            def @f =
              \ x ->
              let a = %Just x in
              let b = %Just a in
              let c = %Just b in
              let d = %Just c in
              let e = %Just d in
              let h = %Just e in
              let r = %(,,,,,) a b c d e h in
              %(,) r @often
        "#]],
    );
}
