//! The passes other than the simplifier.

use expect_test::expect;

use super::{check, check_with};
use crate::{Options, Profiling};

fn profiled() -> Options {
    let profiling = Profiling { auto_modules: vec!["Main".into()], individual_cafs: false };
    Options { profiling: Some(profiling), ..Options::default() }
}

#[test]
fn a_constant_dictionary_disappears() {
    check(
        &["specialise"],
        r"class Eq = %C:Eq lazy lazy
          def @eq selector = \ d:dict -> case d of v:value { %C:Eq e n -> e }
          def @$fBool dictionary = %C:Eq @same @unused
          def @same = \ a b -> a
          def @unused = \ a b -> b
          def @refl = \ d:dict x -> @eq d x x
          def @f = \ y -> let twice = \ d:dict z -> @refl d z in twice @$fBool y",
        expect![[r#"
              def @f =
                \ y ->
                let twice =
                  \ z ->
                  @refl@Bool z in
                twice y
              def @refl@Bool =
                \ x ->
                @eq@Bool x x
              def @eq@Bool selector = @same
              def @same =
                \ a b ->
                a
          "#]],
    );
}

#[test]
fn a_state_monad_takes_its_state_at_once() {
    check(
        &["arity", "simplify"],
        r"def @f = \ xs -> case xs of l:value {
            %[] -> \ s -> s ; %: y t -> let m = @f t in \ s2 -> let s3 = y s2 in m s3 }",
        expect![[r#"
                def @f =
                  \ xs eta ->
                  case xs of l:value {
                    %[] -> eta ;
                    %: y t ->
                      let s3 = y eta in
                      @f t s3
                  }
            "#]],
    );
}

#[test]
fn work_between_lambdas_stays_there() {
    check(
        &["arity", "simplify"],
        r"def @f = \ g -> let t = g g in \ y -> t y t",
        expect![[r#"
        def @f =
          \ g ->
          let t = g g in
          \ y ->
          t y t
    "#]],
    );
}

#[test]
fn a_function_that_is_always_saturated_may_move_its_work() {
    check(
        &["arity", "simplify"],
        r"def @h noinline = \ g -> let t = g g in \ y -> t y t
          def @f = \ a b -> @h a b",
        expect![[r#"
              def @h noinline =
                \ g eta ->
                let t = g g in
                t eta t
              def @f =
                \ a b ->
                @h a b
          "#]],
    );
}

#[test]
fn an_accumulator_is_unboxed() {
    check(
        &["simplify", "demand", "simplify"],
        r"def @f = \ acc unused xs -> case xs of l:value {
            %[] -> acc ; %: y t -> let a = @add acc y in @f a unused t }",
        expect![[r#"
                def @f =
                  \ acc unused xs ->
                  case acc of box:value {
                    %I# field:word ->
                      let! value:value = xs in
                      let! field_2:word = @f$w field value in
                      %I# field_2
                  }
                def @f$w =
                  \ acc:word xs:value ->
                  case xs of l:value {
                    %[] -> acc ;
                    %: y t ->
                      case y of y_2:value {
                        %I# j:word ->
                          let! k:word = prim +# acc j in
                          let! value:value = t in
                          @f$w k value
                      }
                  }
            "#]],
    );
}

#[test]
fn nothing_is_evaluated_ahead_of_io() {
    check(
        &["demand", "simplify"],
        r"def @f = \ act x s:token -> let t = x x in let! s2:token r = act s in let! v:value = t in (# s2 v #)",
        expect![[r#"
        def @f =
          \ act x s:token ->
          let! s2:token r = act s in
          let! v:value = x x in
          (# s2 v #)
    "#]],
    );
}

#[test]
fn an_invariant_thunk_leaves_its_lambda() {
    check(
        &["float-out"],
        r"def @f = \ g n -> let h = \ x -> let t = g n in let c = @add %I#=1 %I#=2 in g t x c in %Just h",
        expect![[r#"
        def @f =
          \ g n ->
          let t = g n in
          let h =
            \ x ->
            g t x @f$c5 in
          %Just h
        def @f$c5 = @add %I#=1 %I#=2
    "#]],
    );
}

#[test]
fn a_thunk_sinks_into_the_branch_that_needs_it() {
    check(
        &["float-in"],
        r"def @f = \ g b -> let t = g g in case b of v:value { %True -> g t t ; %False -> v }",
        expect![[r#"
        def @f =
          \ g b ->
          case b of v:value {
            %True ->
              let t = g g in
              g t t ;
            %False -> v
          }
    "#]],
    );
}

#[test]
fn a_matched_cell_is_not_rebuilt() {
    check(
        &["common"],
        r"def @f = \ xs -> case xs of l:value { %: y t -> %: y t ; _ -> %Nothing }",
        expect![[r#"
        def @f =
          \ xs ->
          case xs of l:value {
            %: y t -> l ;
            _ -> %Nothing
          }
    "#]],
    );
}

#[test]
fn centres_go_inside_arguments_and_around_cafs() {
    check_with(
        &profiled(),
        &["cost-centres", "caf-centres"],
        r"def @g = \ d:dict -> \ x -> x
          def @f = @g @g",
        expect![[r#"
              def @g =
                \ d:dict ->
                \ x ->
                scc Main g in
                x
              def @f =
                scope Main CAF caf in
                scc Main f in
                @g @g
          "#]],
    );
}

#[test]
fn a_worker_keeps_its_centre_and_its_tail_call() {
    check_with(
        &profiled(),
        &["cost-centres", "demand", "simplify"],
        r"def @f = \ n -> case n of v:value { %I# i:word ->
            case i of j:word { 0 -> v ; _ -> let! k:word = prim -# i 1 in let m = %I# k in @f m } }",
        expect![[r#"
                def @f =
                  \ n ->
                  case n of box:value {
                    %I# field:word ->
                      let! field_2:word = @f$w field in
                      %I# field_2
                  }
                def @f$w =
                  \ n:word ->
                  scc Main f in
                  case n of j:word {
                    0 -> 0 ;
                    _ ->
                      let! k:word = prim -# n 1 in
                      @f$w k
                  }
            "#]],
    );
}
