//! `hsc cost`: runs a program by the reference cost semantics.

mod bytes;
mod input;
mod integers;
mod process;
mod world;

use std::io::{self, Write};

use hsc_ast::Diagnostic;
use hsc_core::Program;
use hsc_core::cost::{self, Scoping, Stop};
use hsc_optimizer::{CheckFailure, Options, check_attribution};

use self::world::World;
use crate::backend::compiler_bug;
use crate::report::error;

/// Prints the program's output, and then the costs of each centre.
pub fn report(program: &Program, scoping: Scoping) -> Result<(), Diagnostic> {
    let outcome = cost::run(program, cost::Settings { scoping, ..Default::default() }, &mut World::default());
    match outcome.result {
        Ok(_) | Err(Stop::Exited(_)) => {
            write!(io::stdout(), "\n{}", outcome.costs).ok();
            Ok(())
        }
        Err(stop) => Err(refusal(stop)),
    }
}

/// Prints the program's output, and then the phases of its cells at each `performGC`.
pub fn report_biography(program: &Program) -> Result<(), Diagnostic> {
    let biography = cost::biography(program, cost::Settings::default(), &mut World::default());
    write!(io::stdout(), "\n{}", biography.map_err(refusal)?).ok();
    Ok(())
}

/// Runs the program after each pass, without its output, and says whether every pass kept the attribution.
pub fn check_passes(mut program: Program, options: &Options) -> Result<(), Diagnostic> {
    cost::probe_arithmetic(&mut program);
    match check_attribution(&mut program, options, World::silent) {
        Ok(passes) => {
            writeln!(
                io::stdout(),
                "{passes} passes changed the program, and none moved work between centres."
            )
            .ok();
            Ok(())
        }
        Err(CheckFailure::CannotRun(stop)) => Err(refusal(stop)),
        Err(CheckFailure::Lint(broken)) => Err(compiler_bug(broken.to_string())),
        Err(CheckFailure::Unfaithful { pass, problem }) => {
            Err(error(format!("at the pass `{pass}`: {problem}")))
        }
    }
}

fn refusal(stop: Stop) -> Diagnostic {
    error(stop.to_string())
        .hint("`hsc cost` is for small programs without files, threads or C; `-prof` profiles any program")
}
