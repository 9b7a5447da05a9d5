//! What compiled code and the runtime must agree on, written once for both.

mod arithmetic;
pub mod calls;
pub mod object;
pub mod primitive;
pub mod profile;
pub mod program;
pub mod word;
