//! The driver: flags, files, the cache, diagnostics and linking. It knows the order of the phases, and
//! nothing of how they work.

mod backend;
mod centres;
mod cli;
mod commands;
mod cost;
mod debug;
mod destination;
mod frontend;
mod graph;
mod library;
mod link;
mod overflow;
mod packages;
mod profile;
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
    survive_file_size_limit();
    overflow::report_overflows();
    match cli::parse(arguments) {
        Ok(command) => schedule::with_large_stack(|| commands::run(command)),
        Err(error) => {
            error.print().ok();
            if error.use_stderr() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
        }
    }
}

/// Makes a write past `ulimit -f` fail as on a full disk. Unlike `SIG_IGN`, a handler is not inherited by the
/// program that `hsc run` starts.
fn survive_file_size_limit() {
    extern "C" fn ignore(_signal: libc::c_int) {}
    // SAFETY: the handler does nothing.
    unsafe { libc::signal(libc::SIGXFSZ, ignore as *const () as libc::sighandler_t) };
}
