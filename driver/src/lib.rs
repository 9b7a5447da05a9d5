//! The driver: flags, files, the cache, diagnostics and linking. It knows the order of the phases, and
//! nothing of how they work.

mod backend;
mod cache;
mod centres;
mod cli;
mod commands;
mod cost;
mod frontend;
mod graph;
mod heap_report;
mod library;
mod link;
mod project;
mod report;
mod schedule;
mod settings;
mod sources;
mod warnings;

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs the command that `arguments`, the words after the program's name, describe.
pub fn main(arguments: impl Iterator<Item = OsString>) -> ExitCode {
    match cli::parse(arguments) {
        Ok(command) => schedule::with_large_stack(|| commands::run(command)),
        Err(error) => {
            error.print().ok();
            if error.use_stderr() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
        }
    }
}
