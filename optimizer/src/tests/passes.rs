//! The passes other than the simplifier.

use expect_test::expect;

use super::{check, check_with};
use crate::{Options, Profiling};

fn profiled() -> Options {
    let profiling = Profiling { auto_modules: vec!["Main".into()], caf_modules: Vec::new() };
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
fn a_function_argument_takes_all_that_its_callee_passes() {
    check(
        &["arity", "simplify"],
        r"def @both noinline = \ g x -> g x x
          def @sum noinline = \ a -> let b = @add a a in \ c -> @add b c
          def @f = \ y -> @both @sum y",
        expect![[r#"
            def @both noinline =
              \ g x ->
              g x x
            def @sum noinline =
              \ a eta ->
              case a of x:value {
                %I# i:word ->
                  let! k:word = prim +# i i in
                  case eta of y:value {
                    %I# j:word ->
                      let! k_2:word = prim +# k j in
                      %I# k_2
                  }
              }
            def @f =
              \ y ->
              @both @sum y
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
                  let! field_2:word = @f$w field xs in
                  %I# field_2
              }
            def @f$w =
              \ acc:word xs ->
              case xs of l:value {
                %[] -> acc ;
                %: y t ->
                  case y of y_2:value {
                    %I# j:word ->
                      let! k:word = prim +# acc j in
                      @f$w k t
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
                once Main f Main CAF caf in
                scope Main f in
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

#[test]
fn a_function_argument_remembers_where_it_was_named() {
    check_with(
        &profiled(),
        &["boxing"],
        r"def @f = \ h -> scc M g in h @add",
        expect![[r#"
        def @f =
          \ h ->
          scc M g in
          let boxed =
            \ a b ->
            @add a b in
          h boxed
    "#]],
    );
}

#[test]
fn a_floated_thunk_keeps_its_centre() {
    check_with(
        &profiled(),
        &["float-out"],
        r"def @f = \ h -> scc M g in let c = @add %I#=1 %I#=2 in h c",
        expect![[r#"
            def @f =
              \ h ->
              scc M g in
              h @f$c1
            def @f$c1 =
              scope M g in
              @add %I#=1 %I#=2
        "#]],
    );
}

#[test]
fn a_loop_is_specialised_to_its_function() {
    check(
        &["static-arguments", "simplify"],
        r"def @all = \ p xs -> case xs of l:value { %[] -> %True ;
            %: y t -> case p y of b:value { %True -> @all p t ; %False -> b } }
          def @f = \ ys -> let id = \ x -> x in @all id ys",
        expect![[r#"
            def @f =
              \ ys ->
              joinrec {
                go xs =
                  case xs of l:value {
                    %[] -> %True ;
                    %: y t ->
                      case y of b:value {
                        %True -> jump go t ;
                        %False -> %False
                      }
                  }
              } in
              jump go ys
        "#]],
    );
}

#[test]
fn a_field_that_always_holds_a_number_is_unpacked() {
    check(
        &["evaluated", "simplify"],
        r"data P = %P lazy lazy
          def @make noinline = \ n:word x -> let a = %I# n in %P a x
          def @f = \ n:word x -> case @make n x of p:value { %P a b -> @add a b }",
        expect![[r#"
            def @make noinline =
              \ n:word x ->
              %P n x
            def @f =
              \ n:word x ->
              case @make n x of p:value {
                %P a:word b ->
                  case b of y:value {
                    %I# j:word ->
                      let! k:word = prim +# a j in
                      %I# k
                  }
              }
        "#]],
    );
}

#[test]
fn a_local_function_that_is_only_called_loses_its_closure() {
    check(
        &["lift"],
        r"def @f = \ g xs -> letrec { go = \ ys -> case ys of l:value {
            %[] -> l ; %: y t -> let r = go t in g r } } in go xs",
        expect![[r#"
            def @f =
              \ g xs ->
              letrec {
                go =
                  \ g_2 ys ->
                  case ys of l:value {
                    %[] -> l ;
                    %: y t ->
                      let r = go g_2 t in
                      g_2 r
                  }
              } in
              go g xs
        "#]],
    );
}

#[test]
fn an_action_made_by_an_inner_loop_takes_its_token_at_once() {
    check(
        &["arity", "simplify"],
        r"def @f = \ act -> letrec { go = \ n s:token -> let! s2:token r = act s in go r s2 } in go act",
        expect![[r#"
            def @f =
              \ act eta:token ->
              joinrec {
                go n s:token =
                  let! s2:token r = act s in
                  jump go r s2
              } in
              jump go act eta
        "#]],
    );
}

#[test]
fn a_short_string_is_a_static_list() {
    check(
        &["strings"],
        r#"data Char = %GHC.Types.C# word
          def @GHC.CString.unpackCString# = \ address:word -> %[]
          def @f = @GHC.CString.unpackCString# "no""#,
        expect![[r#"
            def @f = @GHC.CString.text$6e6f
            def @GHC.CString.text$6f = %: %GHC.Types.C#=111 %[]
            def @GHC.CString.text$6e6f = %: %GHC.Types.C#=110 @GHC.CString.text$6f
        "#]],
    );
}

#[test]
fn work_on_a_choice_of_constants_is_shared() {
    check(
        &["float-out"],
        r"def @f = \ b -> let t = join j n = @add n n in
          case b of v:value { %True -> jump j %I#=1 ; %False -> jump j %I#=2 } in %Just t",
        expect![[r#"
            def @f =
              \ b ->
              let t =
                case b of v:value {
                  %True -> @f$shared6 ;
                  %False -> @f$shared7
                } in
              %Just t
            def @f$choice5 =
              \ n ->
              @add n n
            def @f$shared6 = @f$choice5 %I#=1
            def @f$shared7 = @f$choice5 %I#=2
        "#]],
    );
}

#[test]
fn a_marked_function_learns_the_constant_of_its_only_call() {
    check(
        &["constants"],
        r"def @k = @add %I#=1 %I#=2
          def @once = \ a b -> let! m:word = foreign Marker M ( -> word ) in @add a b
          def @twice = \ a -> let! m:word = foreign Marker M ( -> word ) in @add a a
          def @f = \ x -> let y = @twice @k in let z = @twice y in @once z @k",
        expect![[r#"
            def @k = @add %I#=1 %I#=2
            def @once =
              \ a b ->
              let! m:word = foreign Marker M ( -> word ) in
              @add a @k
            def @twice =
              \ a ->
              let! m:word = foreign Marker M ( -> word ) in
              @add a a
            def @f =
              \ x ->
              let y = @twice @k in
              let z = @twice y in
              @once z @k
        "#]],
    );
}

#[test]
fn a_marked_call_is_split_for_the_constant_that_a_variable_may_be() {
    check(
        &["constants"],
        r"def @k = @add %I#=1 %I#=2
          def @needs = \ a -> let! m:word = foreign Marker M ( -> word ) in case a of v:value { %I# i:word -> v }
          def @f = \ b y ->
            let! m:word = foreign Marker M ( -> word ) in
            let x = case b of v:value { %True -> @k ; %False -> y } in
            let later = @add %I#=1 x in let first = @needs x in %: later first",
        expect![[r#"
            def @k = @add %I#=1 %I#=2
            def @needs =
              \ a ->
              let! m:word = foreign Marker M ( -> word ) in
              case a of v:value {
                %I# i:word -> v
              }
            def @f =
              \ b y ->
              let! m:word = foreign Marker M ( -> word ) in
              let choice = b in
              let x =
                case choice of v:value {
                  %True -> @k ;
                  %False -> y
                } in
              let later = @add %I#=1 x in
              let first =
                case choice of __2:value {
                  %True -> @needs @k ;
                  _ -> @needs x
                } in
              %: later first
        "#]],
    );
}
