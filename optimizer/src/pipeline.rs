//! The order of the passes, and the runner that times, checks and reports them.

use std::fmt;
use std::time::{Duration, Instant};

use hsc_core::{Name, Program};

use crate::scc::{app_of, let_of, of_let, sub};
use crate::simplify::{self, Phase};
use crate::support::names::LIBRARY;
use crate::{
    arity, boxing, common, constants, cost_centres, demand, divisions, evaluated, float_in, float_out,
    handed_on, lift, specialise, static_arguments, strings,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// `-O0`: only what makes the build as a whole quicker.
    Quick,
    #[default]
    Full,
}

/// What `-prof` and its companions ask for.
#[derive(Clone, Debug, Default)]
pub struct Profiling {
    /// The modules whose top-level definitions get a cost centre each.
    pub auto_modules: Vec<Name>,
    /// The modules in which each CAF has a centre of its own.
    pub caf_modules: Vec<Name>,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub level: Level,
    /// Without it, every scc is removed.
    pub profiling: Option<Profiling>,

    /// Whether to run lint after every pass.
    pub lint: bool,
    /// Passes to leave out; see [`pass_names`].
    pub skipped: Vec<String>,
}

/// What the observer learns after each pass.
pub struct PassReport<'a> {
    pub name: &'static str,
    pub time: Duration,
    pub program: &'a Program,
}

/// A pass left Core that fails lint, which is a bug in that pass.
#[derive(Debug)]
pub struct BrokenPass {
    pub pass: &'static str,
    pub message: String,
}

impl fmt::Display for BrokenPass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Core fails lint after the pass `{}`: {}", self.pass, self.message)
    }
}

impl std::error::Error for BrokenPass {}

#[derive(Clone, Copy)]
struct Pass {
    name: &'static str,
    run: fn(&mut Program, &Options),
}

impl Pass {
    const fn new(name: &'static str, run: fn(&mut Program, &Options)) -> Pass {
        Pass { name, run }
    }
}

const COST_CENTRES: Pass = Pass::new("cost-centres", cost_centres::annotate);
const CAF_CENTRES: Pass = Pass::new("caf-centres", cost_centres::annotate_cafs);
const DICT_CENTRES: Pass = Pass::new("dict-centres", cost_centres::annotate_dictionaries);
const BOXING: Pass = Pass::new("boxing", boxing::run);
const HANDED_ON: Pass = Pass::new("handed-on", handed_on::run);
const SCC_OF_LET: Pass = Pass::new("scc-of-let", of_let::run);
const LET_OF_SCC: Pass = Pass::new("let-of-scc", let_of::run);
const APP_OF_SCC: Pass = Pass::new("app-of-scc", app_of::run);
const SCC_SUB: Pass = Pass::new("scc-sub", sub::run);
const SPECIALISE: Pass = Pass::new("specialise", specialise::run);
const TIDY: Pass = Pass::new("simplify", |program, options| simplify::run(program, options, Phase::Quick));
const FUSE: Pass = Pass::new("fuse", |program, options| simplify::run(program, options, Phase::Fusion));
const SIMPLIFY: Pass = Pass::new("simplify", |program, options| simplify::run(program, options, Phase::Main));
const ABSORB: Pass = Pass::new("simplify", |program, options| simplify::run(program, options, Phase::Last));
const ARITY: Pass = Pass::new("arity", arity::run);
const FLOAT_OUT: Pass = Pass::new("float-out", float_out::run);
const FLOAT_IN: Pass = Pass::new("float-in", float_in::run);
const CONSTANTS: Pass = Pass::new("constants", constants::run);
const DEMAND: Pass = Pass::new("demand", demand::run);
const COMMON: Pass = Pass::new("common", common::run);
const STATIC_ARGUMENTS: Pass = Pass::new("static-arguments", static_arguments::run);
const DIVISIONS: Pass = Pass::new("divisions", divisions::run);
const EVALUATED: Pass = Pass::new("evaluated", evaluated::run);
const STRINGS: Pass = Pass::new("strings", strings::run);
const LIFT: Pass = Pass::new("lift", lift::run);
const DEAD_CODE: Pass = Pass::new("dead-code", |program, _| drop_unreachable(program, &[]));

const QUICK: &[Pass] =
    &[COST_CENTRES, DICT_CENTRES, SPECIALISE, BOXING, HANDED_ON, TIDY, STRINGS, DEAD_CODE, CAF_CENTRES];

const FULL: &[Pass] = &[
    COST_CENTRES,
    DICT_CENTRES,
    SPECIALISE,
    BOXING, // after specialisation, which turns partial applications into top-level functions
    HANDED_ON,
    APP_OF_SCC,
    SCC_OF_LET,
    LET_OF_SCC,
    FUSE,
    SPECIALISE, // again, for dictionaries that inlining has brought to their functions
    ARITY,
    FUSE,
    DIVISIONS,
    STATIC_ARGUMENTS,
    FLOAT_OUT, // after fusion, which it would block; before loops swallow the calls that it shares
    SIMPLIFY,
    ARITY, // for the loops that folds have become
    ARITY, // for the thunks inside those loops that have become partial applications
    FLOAT_IN,
    SIMPLIFY,
    STATIC_ARGUMENTS, // again, for the parameters that loops have gained
    SIMPLIFY,
    FLOAT_IN, // before demand: a binding that has sunk is more often strict
    DEMAND,
    SIMPLIFY,
    CONSTANTS,
    FLOAT_OUT, // again, for calls that have become constant
    EVALUATED, // after demand, which has evaluated much
    SIMPLIFY,
    FLOAT_IN,
    DEMAND, // again, for new join points, and for values that need not be strict to be unboxed
    SIMPLIFY,
    DIVISIONS, // again, for remainders that have met their tests
    COMMON,    // after demand, since sharing a box would keep it from being unboxed
    FLOAT_IN,
    STRINGS, // late, so that only the literals that are still there make definitions
    ABSORB,
    FLOAT_IN,
    LIFT,
    SCC_SUB,
    DEAD_CODE,
    CAF_CENTRES,
];

/// The names of all the passes.
pub fn pass_names() -> Vec<&'static str> {
    let names: indexmap::IndexSet<_> = FULL.iter().map(|pass| pass.name).collect();
    names.into_iter().collect()
}

#[cfg(test)]
pub(crate) fn run_by_name(name: &str, program: &mut Program, options: &Options) {
    let pass = FULL.iter().find(|pass| pass.name == name).expect("the pass exists");
    (pass.run)(program, options);
}

fn drop_unreachable(program: &mut Program, also: &[Name]) {
    if let Err(undefined) = program.keep_reachable(also) {
        unreachable!("a pass lost a definition: {undefined}");
    }
}

/// Optimises `program` in place, and calls `observer` after each pass.
pub fn optimize(
    program: &mut Program,
    options: &Options,
    observer: &mut dyn FnMut(PassReport<'_>),
) -> Result<(), BrokenPass> {
    let passes = if options.level == Level::Quick { QUICK } else { FULL };
    for &Pass { name, run } in passes {
        if options.skipped.iter().any(|skipped| skipped == name) {
            continue;
        }
        let start = Instant::now();
        run(program, options);
        drop_unreachable(program, &LIBRARY.rule_targets());
        observer(PassReport { name, time: start.elapsed(), program });
        if options.lint {
            hsc_core::lint(program).map_err(|error| BrokenPass { pass: name, message: error.to_string() })?;
        }
    }
    Ok(())
}
