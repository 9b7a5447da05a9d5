//! Checks each pass against the reference cost semantics, on one program.

use hsc_core::Program;
use hsc_core::cost::{Entries, Host, Observation, Scoping, Stop};

use crate::pipeline::{BrokenPass, Options, PassReport, optimize};

/// The passes that decide who pays. The others must not change it.
pub const CENTRE_PASSES: [&str; 4] = ["cost-centres", "boxing", "dict-centres", "caf-centres"];
/// The passes that make several evaluations into one.
const SHARING_PASSES: [&str; 3] = ["specialise", "float-out", "common"];

/// Why the check did not get to its end.
#[derive(Debug)]
pub enum CheckFailure {
    /// The reference semantics cannot run the program as it is written.
    CannotRun(Stop),
    Lint(BrokenPass),
    /// A pass changed the result, an entry count, or who pays for some work.
    Unfaithful {
        pass: &'static str,
        problem: String,
    },
}

/// Optimises a program that has probes, and runs it in a new `world` after each pass. Gives the number of passes
/// that changed it.
pub fn check_attribution<World: Host>(
    program: &mut Program,
    options: &Options,
    world: impl Fn() -> World,
) -> Result<usize, CheckFailure> {
    let mut seen = Observation::new(program, world());
    if let Err(stop @ (Stop::OutOfSteps | Stop::Unsupported(_) | Stop::Stuck(_))) = &seen.outcome.result {
        return Err(CheckFailure::CannotRun(stop.clone()));
    }
    let (mut before, mut changes, mut failure) = (program.clone(), 0, None);
    let mut is_boxed = false;
    let mut judge = |PassReport { name: pass, program, .. }: PassReport| {
        // Specialisation turns partial applications into top-level functions, which only boxing pins down again.
        let decides = CENTRE_PASSES.contains(&pass) || !is_boxed && pass == "specialise";
        is_boxed |= pass == "boxing";
        if failure.is_some() || program.definitions == before.definitions {
            return;
        }
        let after = Observation::new(program, world());
        let entries = if SHARING_PASSES.contains(&pass) { Entries::MayFall } else { Entries::Stay };
        let verdict = if decides { seen.has_result_of(&after) } else { seen.allows(&after, entries) };
        // Where compiled programs depart from the paper, a pass may bring one closer to it.
        let verdict = verdict.or_else(|problem| {
            let [old, new] =
                [&before, program].map(|each| Observation::under(Scoping::Lexical, each, world()));
            old.allows(&new, entries).or(Err(problem))
        });
        failure = verdict.err().map(|problem| CheckFailure::Unfaithful { pass, problem });
        (before, seen) = (program.clone(), after);
        changes += 1;
    };
    optimize(program, options, &mut judge).map_err(CheckFailure::Lint)?;
    failure.map_or(Ok(changes), Err)
}
