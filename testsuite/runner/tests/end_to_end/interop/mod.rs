//! The tests that need other programs: GHC, gdb, hp2ps and Hugs.

mod coverage;
mod exports;
mod gdb;
mod hp2ps;
mod hugs;
mod package;
