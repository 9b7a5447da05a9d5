//! The whole-program optimiser, from Core to Core. `pipeline` has the order of the passes.

mod arity;
mod boxing;
mod common;
mod constants;
mod cost_centres;
mod demand;
mod divisions;
mod evaluated;
mod float_in;
mod float_out;
mod handed_on;
mod lift;
mod occurrence;
mod pipeline;
mod scc;
mod simplify;
mod specialise;
mod static_arguments;
mod strings;
mod support;

pub use pipeline::{BrokenPass, Level, Options, PassReport, Profiling, optimize, pass_names};
pub use scc::check::{CENTRE_PASSES, CheckFailure, check_attribution};

#[cfg(test)]
mod tests;
