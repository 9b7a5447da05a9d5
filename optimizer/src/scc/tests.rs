//! Each transformation on its own: on the paper's example, and on random programs against the reference semantics.

use expect_test::{Expect, expect};
use hsc_core::cost::random::Sample;
use hsc_core::cost::{Entries, NoWorld, Observation};

use crate::pipeline::run_by_name;
use crate::tests::check_with;
use crate::{Options, Profiling};

fn profiled() -> Options {
    Options { profiling: Some(Profiling::default()), ..Options::default() }
}

fn check(passes: &[&str], source: &str, expected: Expect) {
    check_with(&profiled(), passes, source, expected);
}

/// Runs `pass` alone, after `preparation` has given it something to work on.
fn check_on_random_programs(preparation: &[&str], pass: &str) {
    let options = Options {
        profiling: Some(Profiling { auto_modules: vec!["M".into()], ..<_>::default() }),
        ..<_>::default()
    };
    let mut changed = 0;
    for seed in 0..200 {
        let mut before = Sample::new(seed).program();
        preparation.iter().for_each(|pass| run_by_name(pass, &mut before, &options));
        let mut after = before.clone();
        run_by_name(pass, &mut after, &options);
        hsc_core::lint(&after).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let verdict =
            Observation::new(&before, NoWorld).allows(&Observation::new(&after, NoWorld), Entries::Stay);
        assert_eq!(verdict, Ok(()), "seed {seed}");
        changed += usize::from(before.definitions != after.definitions);
    }
    assert!(changed >= 10, "only {changed} samples exercise {pass}");
}

#[test]
fn scc_of_let() {
    check(
        &["scc-of-let"],
        r"def @f = scope M c in let x = @add %I#=1 %I#=2 in %Just x",
        expect![[r#"
            def @f =
              let x =
                scope M c in
                @add %I#=1 %I#=2 in
              %Just x
        "#]],
    );
    check_on_random_programs(&["cost-centres"], "scc-of-let");
}

#[test]
fn let_of_scc() {
    check(
        &["let-of-scc"],
        r"def @f = \ g -> let x = g g in scc M c in g x",
        expect![[r#"
            def @f =
              \ g ->
              save stack:word in
              scc M c in
              save stack_2:word in
              restore stack in
              let x = g g in
              restore stack_2 in
              g x
        "#]],
    );
    check_on_random_programs(&[], "let-of-scc");
}

#[test]
fn app_of_scc() {
    check(
        &["app-of-scc"],
        r"def @f = \ x -> let g = scc M c in \ y -> %Just y in g x",
        expect![[r#"
            def @f =
              \ x ->
              scc M c in
              let g =
                \ y ->
                %Just y in
              g x
        "#]],
    );
    check_on_random_programs(&[], "app-of-scc");
}

#[test]
fn scc_sub_of_scc_sub() {
    check(
        &["scc-sub"],
        r"def @f = \ g -> save s:word in scc M c in scope M d in restore s in g g",
        expect![[r#"
            def @f =
              \ g ->
              save stack:word in
              scc M c in
              restore stack in
              g g
        "#]],
    );
    check_on_random_programs(&["let-of-scc"], "scc-sub");
}

#[test]
fn scc_sub_of_ecc() {
    check(
        &["scc-sub"],
        r"def @f = \ g -> scc M c in save s:word in let x = scope M c in g g in restore s in g x",
        expect![[r#"
            def @f =
              \ g ->
              scc M c in
              let x = g g in
              g x
        "#]],
    );
}

#[test]
fn an_outer_scc_sub_stays_beneath_one_that_pushes() {
    check(
        &["scc-sub"],
        r"def @f = \ g -> scope M c in scope M d in g g",
        expect![[r#"
            def @f =
              \ g ->
              scope M c in
              scope M d in
              g g
        "#]],
    );
}

#[test]
fn a_local_function_that_is_inlined_under_an_inner_scc_keeps_its_centre() {
    check(
        &["simplify"],
        r"def @f = \ g x -> scc M outer in let h = \ y -> g y in scc M inner in h x",
        expect![[r#"
            def @f =
              \ g x ->
              scc M outer in
              save stack:word in
              scc M inner in
              restore stack in
              g x
        "#]],
    );
}

#[test]
fn a_case_goes_on_under_its_own_stack() {
    check(
        &["simplify"],
        r"def @f = \ g x -> let! r:value = scc M c in g x in g r",
        expect![[r#"
            def @f =
              \ g x ->
              save stack:word in
              scc M c in
              let! r:value = g x in
              restore stack in
              g r
        "#]],
    );
}

#[test]
fn lists_fuse_across_an_scc() {
    check(
        &["fuse"],
        r"def @f = \ g k z xs -> scc M consumer in let ys = scc M producer in @map g xs in @GHC.Base.foldr k z ys",
        expect![[r#"
            def @f =
              \ g k z xs ->
              scc M consumer in
              save stack:word in
              scc M producer in
              let k_2 =
                \ x r ->
                let y = g x in
                restore stack in
                k y r in
              @GHC.Base.foldr k_2 z xs
        "#]],
    );
}

#[test]
fn a_constructor_is_built_at_once_and_its_entry_counted_on_demand() {
    check(
        &["fuse"],
        r"def @f = \ g x -> let p = scc M c in %Just x in let t = case p of v:value { %Just y -> g y } in g p t",
        expect![[r#"
            def @f =
              \ g x ->
              save stack:word in
              scope M c in
              let ticket$ =
                restore stack in
                scc M c in
                %() in
              let p =
                let! counted:value = ticket$ in
                %Just x in
              restore stack in
              let t =
                let! counted_2:value = ticket$ in
                g x in
              g p t
        "#]],
    );
}

#[test]
fn a_lifted_function_is_entered_by_its_callers() {
    check(
        &["lift", "scc-sub"],
        r"def @f = \ g x -> scc M outer in letrec { go = \ y -> let! r:value = go y in g r } in scc M inner in go x",
        expect![[r#"
            def @f =
              \ g x ->
              scc M outer in
              save stack:word in
              scc M inner in
              restore stack in
              @f$go2 g x
            def @f$go2 =
              \ g y ->
              let! r:value = @f$go2 g y in
              g r
        "#]],
    );
}

#[test]
fn a_function_takes_no_dictionary_centre_inside_it() {
    check(
        &["scc-of-let"],
        r"def @f = scope M DICT caf in let k = @add %I#=1 %I#=2 in \ x -> @add k x",
        expect![[r#"
            def @f =
              let k =
                scope M DICT caf in
                @add %I#=1 %I#=2 in
              \ x ->
              @add k x
        "#]],
    );
}
