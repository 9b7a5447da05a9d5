//! The simplifier, with occurrence analysis and fusion.

use expect_test::expect;

use super::check;

#[test]
fn arithmetic_on_constants_folds() {
    check(
        &["simplify"],
        r"def @f = let a = @add %I#=1 %I#=2 in @add a a",
        expect![[r#"
        def @f = %I#=6
    "#]],
    );
}

#[test]
fn a_shared_thunk_is_not_moved_under_a_lambda() {
    check(
        &["simplify"],
        r"def @f = \ g x -> let t = g x in let h = \ y -> g t y in %Just h",
        expect![[r#"
        def @f =
          \ g x ->
          let t = g x in
          let h =
            \ y ->
            g t y in
          %Just h
    "#]],
    );
}

#[test]
fn case_of_case_shares_large_branches() {
    check(
        &["simplify"],
        r"def @f = \ g a -> case case a of x:value { %True -> %False ; %False -> g a } of b:value {
            %True -> g g ; %False -> g g g }",
        expect![[r#"
                def @f =
                  \ g a ->
                  join join_2 = g g g in
                  case a of x:value {
                    %True -> jump join_2 ;
                    %False ->
                      case g %False of b:value {
                        %True -> g g ;
                        %False -> jump join_2
                      }
                  }
            "#]],
    );
}

#[test]
fn comparisons_with_literals_become_one_switch() {
    check(
        &["simplify"],
        r"def @f = \ n:word -> case prim eqInt# n 1 of a:word { 1 -> %True ;
            _ -> case prim eqInt# n 2 of b:word { 0 -> %Nothing ; _ -> %False } }",
        expect![[r#"
                def @f =
                  \ n:word ->
                  case n of a:word {
                    1 -> %True ;
                    2 -> %False ;
                    _ -> %Nothing
                  }
            "#]],
    );
}

#[test]
fn a_tail_recursive_local_function_becomes_a_loop() {
    check(
        &["simplify"],
        r"def @f = \ xs -> letrec { go = \ ys -> case ys of l:value { %[] -> %True ; %: y t -> go t } } in go xs",
        expect![[r#"
        def @f =
          \ xs ->
          joinrec {
            go ys =
              case ys of l:value {
                %[] -> %True ;
                %: y t -> jump go t
              }
          } in
          jump go xs
    "#]],
    );
}

#[test]
fn noinline_is_obeyed() {
    check(
        &["simplify"],
        r"def @g noinline = \ x -> x
          def @f = \ y -> @g y",
        expect![[r#"
              def @g noinline =
                \ x ->
                x
              def @f =
                \ y ->
                @g y
          "#]],
    );
}

#[test]
fn what_follows_a_failure_is_dropped() {
    check(
        &["simplify"],
        r"def @fail noinline = \ e -> prim raise# e
          def @f = \ x -> case @fail x of b:value { %True -> x ; %False -> %True }",
        expect![[r#"
              def @fail noinline =
                \ e ->
                prim raise# e
              def @f =
                \ x ->
                case @fail x of b:value {
                }
          "#]],
    );
}

#[test]
fn two_maps_fuse_into_one_loop() {
    check(
        &["fuse", "simplify"],
        r"def @f = \ g h xs -> let ys = @map g xs in @map h ys",
        expect![[r#"
        def @f =
          \ g h xs ->
          letrec {
            go =
              \ ys ->
              case ys of l:value {
                %[] -> %[] ;
                %: y t ->
                  let y_2 =
                    let y_3 = g y in
                    h y_3 in
                  let r = go t in
                  %: y_2 r
              }
          } in
          go xs
    "#]],
    );
}

#[test]
fn a_lone_map_stays_a_call() {
    check(
        &["fuse", "simplify"],
        r"def @f = \ g xs -> let a = @map g xs in let b = @map g a in %(,) a b",
        expect![[r#"
        def @f =
          \ g xs ->
          let a = @map g xs in
          let b = @map g a in
          %(,) a b
    "#]],
    );
}

#[test]
fn a_selector_thunk_stays_out_of_other_thunks() {
    check(
        &["simplify"],
        r"def @f = \ g p -> let b = case p of v:value { %(,) x y -> y } in let t = g b in %(,) p t",
        expect![[r#"
            def @f =
              \ g p ->
              let b =
                case p of v:value {
                  %(,) x y -> y
                } in
              let t = g b in
              %(,) p t
        "#]],
    );
}

#[test]
fn a_fold_over_a_short_literal_is_unrolled() {
    check(
        &["fuse", "simplify"],
        r"def @f = \ g a b -> let xs = let t = %: b %[] in %: a t in @map g xs",
        expect![[r#"
            def @f =
              \ g a b ->
              let y = g a in
              let y_2 = g b in
              let rest = %: y_2 %[] in
              %: y rest
        "#]],
    );
}

#[test]
fn a_thunk_that_is_only_returned_becomes_a_join_point() {
    check(
        &["simplify"],
        r"def @f = \ g m -> let t = g g in case m of v:value { %Nothing -> t ;
          %Just b -> case b of w:value { %True -> t ; %False -> w } }",
        expect![[r#"
            def @f =
              \ g m ->
              join t = g g in
              case m of v:value {
                %Nothing -> jump t ;
                %Just b ->
                  case b of w:value {
                    %True -> jump t ;
                    %False -> %False
                  }
              }
        "#]],
    );
}
