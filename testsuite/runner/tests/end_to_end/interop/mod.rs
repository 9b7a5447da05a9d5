//! The tests that need other programs: GHC, hp2ps and Hugs.

mod exports;
mod hp2ps;
mod hugs;
mod package;
