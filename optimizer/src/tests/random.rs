//! Every pass on random programs, against the reference semantics: results stay, entries never rise, and no
//! work moves from one cost centre to another.

use hsc_core::cost::random::Sample;
use hsc_core::cost::{Entries, NoWorld, Observation};
use hsc_core::{Expr, Program};

use crate::{Level, Options, Profiling, check_attribution};

const SEEDS: u64 = 300;

fn check_passes(profiling: Option<Profiling>) {
    for level in [Level::Quick, Level::Full] {
        let options = Options { level, lint: true, profiling: profiling.clone(), ..Options::default() };
        let check = |seed| check_attribution(&mut Sample::new(seed).program(), &options, || NoWorld);
        let failures: Vec<_> = (0..SEEDS).filter_map(|seed| Some((seed, check(seed).err()?))).collect();
        assert!(failures.is_empty(), "{level:?}, by seed: {failures:?}");
    }
}

fn compare(before: &Program, after: &Program) -> Result<(), String> {
    Observation::new(before, NoWorld).allows(&Observation::new(after, NoWorld), Entries::Stay)
}

#[test]
fn plain_builds_keep_their_results() {
    check_passes(None);
}

#[test]
fn profiled_builds_keep_their_attribution() {
    check_passes(Some(Profiling::default()));
}

#[test]
fn so_do_builds_with_automatic_centres() {
    check_passes(Some(Profiling { auto_modules: vec!["M".into()], ..Profiling::default() }));
}

#[test]
fn a_pass_that_moves_a_let_under_an_scc_is_caught() {
    fn sink(expr: &mut Expr) {
        expr.for_each_child_mut(sink);
        if let Expr::Let(binding, body) = expr
            && let Expr::Scc(scc, inner) = &mut **body
        {
            *expr = Expr::Scc(scc.clone(), Box::new(Expr::Let(binding.clone(), Box::new(inner.take()))));
        }
    }
    let is_caught = |seed| {
        let before = Sample::new(seed).program();
        let mut after = before.clone();
        after.definitions.values_mut().for_each(|definition| sink(&mut definition.body));
        compare(&before, &after).is_err()
    };
    assert!((0..SEEDS).any(is_caught));
}
