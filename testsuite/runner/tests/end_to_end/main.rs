//! Tests of hsc as a user meets it, for what a case folder cannot say: the command line, the files
//! left behind, runtime options, profiles and conversations with a running program.

mod bad_input;
mod cache;
mod command_line;
mod coverage;
mod debugger;
mod endings;
mod heap_profiles;
#[cfg(feature = "interop")]
mod interop;
mod leaks;
mod limits;
mod linking;
mod manual;
mod profiles;
mod project;
mod reports;
mod runtime;
mod scale;
mod source_files;
mod speculation;
