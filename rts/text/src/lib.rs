//! Numbers and characters as Haskell shows and classifies them, for the runtime and for `hsc cost`.

pub mod digits;
pub mod unicode;
