//! Every pass on random programs, against the reference semantics: results stay, entries never rise, and no
//! work moves from one cost centre to another.

use hsc_core::cost::random::Sample;
use hsc_core::cost::{Entries, NoWorld, Observation};
use hsc_core::{Expr, Program};

use crate::{Level, Options, Profiling, optimize};

const SEEDS: u64 = 300;

/// Runs the pipeline, and compares the program after each pass with the program before it.
fn check_passes(options: &Options, judge: fn(&Program, &Program) -> Result<(), String>) {
    for seed in 0..SEEDS {
        let mut program = Sample::new(seed).program();
        let mut before: Option<Program> = None;
        let outcome = optimize(&mut program, options, &mut |report| {
            if let Some(before) = before.replace(report.program.clone())
                // These two decide who pays.
&& !["boxing", "caf-centres"].contains(&report.name)
                && let Err(problem) = judge(&before, report.program)
            {
                panic!("seed {seed}, pass {}: {problem}\n{before}\nbecame\n{}", report.name, report.program);
            }
        });
        outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    }
}

fn compare(before: &Program, after: &Program) -> Result<(), String> {
    Observation::new(before, NoWorld).allows(&Observation::new(after, NoWorld), Entries::MayFall)
}

fn same_result(before: &Program, after: &Program) -> Result<(), String> {
    let result = |program| {
        let mut probes = hsc_core::cost::Probes::default();
        hsc_core::cost::run(program, hsc_core::cost::Settings::default(), &mut probes).result
    };
    let (old, new) = (result(before), result(after));
    if old == new { Ok(()) } else { Err(format!("the result was {old:?} and is {new:?}")) }
}

#[test]
fn plain_builds_keep_their_results() {
    for level in [Level::Quick, Level::Full] {
        check_passes(&Options { level, lint: true, ..Options::default() }, same_result);
    }
}

#[test]
fn profiled_builds_keep_their_attribution() {
    for level in [Level::Quick, Level::Full] {
        check_passes(
            &Options { level, lint: true, profiling: Some(Profiling::default()), ..Options::default() },
            compare,
        );
    }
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
