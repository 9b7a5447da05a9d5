//! The cost semantics of Sansom and Peyton Jones, "Formally based profiling for higher-order functional
//! languages" (1997), as a program. It says which cost centre pays for each step of a Core program.
//!
//! The paper gives it twice, and so do [`natural`] (Fig. 4) and [`machine`] (Fig. 5), each with the rules
//! for CAFs of Fig. 7. What Core has beyond the paper's language costs this:
//!
//! - A lambda with several parameters is curried, and a call costs one A for each argument.
//! - A `let` of an atom is a renaming, and a join point is a label. Both are free.
//! - Primitives, foreign calls and unboxed tuples are free, apart from evaluating their operands.
//! - A `case` binder is pinned with the centre that its value came back with, as a `let`'s would be.
//! - Saving and restoring a stack is free; see Note [Saved stacks].
//! - `MAIN` is treated as a CAF's centre. In the paper `main` is a CAF, whereas here it is an action, which
//!   goes on running under `MAIN`.

mod biography;
mod check;
mod machine;
mod memory;
mod natural;
pub mod optimistic;
mod primitives;
pub mod random;
mod state;
mod value;

use std::fmt;

pub use biography::{Biography, COLLECT, Phases, biography};
pub use check::{Entries, NoWorld, Observation, Probes, probe_arithmetic};
use indexmap::IndexMap;
pub use memory::Memory;
use rustc_hash::FxBuildHasher;
pub use value::Value;

use crate::{CostCentre, Foreign, Name, Program};

/// The runtime call that says whether a value is a function without a centre of its own.
pub const IS_SUBSUMED: &str = "hsc_is_subsumed";
/// The name of the closure that gives such a function a centre.
pub const HANDED_ON: &str = "handed_on$";

/// The abstract costs of the paper's Table I.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Costs {
    /// A
    pub applications: u64,
    /// C
    pub cases: u64,
    /// V
    pub variables: u64,
    /// U
    pub updates: u64,
    /// H
    pub allocations: u64,
    /// E
    pub entries: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Centre {
    Main,
    /// A top-level function's, which is never the current centre: its caller pays.
    Subsumed,
    /// That of a CAF without a centre of its own.
    Caf,
    Named(CostCentre),
}

impl Centre {
    /// Whether the caller pays for a function that was made under this centre (Fig. 7).
    fn is_subsumed(self) -> bool {
        match self {
            Centre::Main | Centre::Subsumed | Centre::Caf => true,
            Centre::Named(centre) => centre.is_caf,
        }
    }
}

impl fmt::Display for Centre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Centre::Main => f.pad("MAIN"),
            Centre::Subsumed => f.pad("SUB"),
            Centre::Caf => f.pad("CAF"),
            Centre::Named(centre) => f.pad(&format!("{}.{}", centre.module, centre.label)),
        }
    }
}

/// The costs of each centre, in the order in which the centres first paid.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attribution(pub IndexMap<Centre, Costs, FxBuildHasher>);

impl fmt::Display for Attribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = ("COST CENTRE".to_string(), ["A", "C", "V", "U", "H", "E"].map(String::from));
        let row = |(centre, c): (&Centre, &Costs)| {
            let counts = [c.applications, c.cases, c.variables, c.updates, c.allocations, c.entries];
            (centre.to_string(), counts.map(|count| count.to_string()))
        };
        let mut rows: Vec<_> = self.0.iter().map(row).collect();
        rows.sort();
        rows.insert(0, header);
        let name_width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        let width = 2 + rows.iter().flat_map(|(_, counts)| counts).map(String::len).max().unwrap_or(0);
        for (name, counts) in rows {
            write!(f, "{name:name_width$}")?;
            counts.iter().try_for_each(|count| write!(f, "{count:>width$}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

/// Who pays for a function's body (§8.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scoping {
    /// The centre around its definition.
    #[default]
    Lexical,
    /// Lexical as machine code has it. A top-level function, or one that a CAF made, takes the centre where it
    /// is called, whereas the paper gives it the centre where its variable was first evaluated. The optimiser
    /// makes up for that with [`IS_SUBSUMED`].
    Compiled,
    /// The centre around the application.
    Evaluation,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// The big-step rules, which recurse on the caller's stack.
    Natural,
    #[default]
    Machine,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub form: Form,
    pub scoping: Scoping,
    /// How many expressions to evaluate before giving up. Thunks are never freed, so this bounds memory.
    pub max_steps: u64,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { form: Form::default(), scoping: Scoping::default(), max_steps: 20_000_000 }
    }
}

/// The world outside the program.
pub trait Host {
    /// Makes a foreign call under the given centre. Tokens are left out of the operands, and the result is
    /// ignored unless the function has one.
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        operands: &[Value<'p>],
        centre: Centre,
        memory: &Memory,
    ) -> Result<Value<'p>, Stop>;
}

/// Why a program did not get to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The host ended it with this status.
    Exited(i64),
    UncaughtException,
    /// A thunk needs its own value, in a program that has no exception for that.
    Loop,
    OutOfSteps,
    /// The host has no such function.
    Unsupported(Name),
    /// No rule applies: the program is ill-typed, or misuses a primitive.
    Stuck(&'static str),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Exited(status) => write!(f, "the program exited with status {status}"),
            Stop::UncaughtException => write!(f, "an exception was not caught"),
            Stop::Loop => write!(f, "a value depends on itself"),
            Stop::OutOfSteps => write!(f, "the program takes too many steps"),
            Stop::Unsupported(symbol) => write!(f, "the reference semantics cannot call `{symbol}`"),
            Stop::Stuck(reason) => write!(f, "no rule applies: {reason}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// What the main action returned, as far as it is evaluated.
    pub result: Result<String, Stop>,
    /// The costs up to the end, however it came.
    pub costs: Attribution,
}

/// Runs the main action of a program that passes lint.
pub fn run(program: &Program, settings: Settings, host: &mut dyn Host) -> Outcome {
    let mut state = state::State::new(program, settings, host);
    let main = state.global(program.roots.main);
    let results = match settings.form {
        Form::Natural => natural::run(&mut state, main),
        Form::Machine => machine::run(&mut state, main),
    };
    let result = results.map(|results| results.last().map(Value::to_string).unwrap_or_default());
    Outcome { result, costs: std::mem::take(&mut state.costs) }
}

#[cfg(test)]
mod tests;
