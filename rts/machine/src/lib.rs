//! The machine that compiled Haskell runs on: heap, stack, exceptions and speculation.
//!
//! `docs/runtime.md` is the guide. Compiled code enters through the routines of `x86_64`, which hand
//! everything slow to `service`. Input, output and big numbers are built on what is exported here.

mod allocate;
mod arrays;
mod census;
mod clock;
mod debug;
mod frames;
mod heap;
mod machine;
mod memory;
mod object;
mod options;
mod origin;
pub mod process;
mod registers;
mod service;
mod signals;
mod speculation;
mod squeeze;
mod stack;
mod statistics;
mod subsumed;
mod threads;
mod unwind;
mod watermarks;
mod weak;
mod word;
mod x86_64;

pub use arrays::ByteArray;
pub use machine::run;
pub use word::Word;

/// What a program would say of these words on its command line. It lets the options be fuzzed without a program.
pub fn check_options(command: Vec<Vec<u8>>, profiled: bool) -> Result<(), String> {
    options::parse(&options::split(&[], command).0, profiled).map(drop)
}
