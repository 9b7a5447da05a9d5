//! What the Haskell library asks of the runtime beyond memory and control: big integers, digits,
//! Unicode, files and the process.
//!
//! Each service is a C function that `libraries/base` imports by name. Its operands and its result are
//! whole words or floating-point numbers. None collects, so a [`hsc_machine::ByteArray`] stays where it
//! is for the length of a call.

mod callbacks;
mod characters;
mod clock;
mod directory;
mod failure;
mod foreign;
mod integer;
mod io;
mod process;
mod text;
