//! Hunts miscompiles: makes random well-typed Haskell programs, runs each in several ways, and shrinks any on which
//! the ways disagree.
//!
//! Note [A generated program has one right output]
//!
//! Ways can be compared only where Haskell leaves a compiler no choice, so a program keeps to these rules.
//!
//! - It ends. Recursion counts down, and an infinite list is cut where it is made.
//! - It cannot tell one imprecise exception from another. Pure code may throw any of several, so all print as `_|_`.
//!   Only `Precise`, which nothing but `throwIO` throws, is ever inspected.
//! - It sees no state after an imprecise exception, which may have come ahead of a write. One is caught only around
//!   `evaluate`, or where a whole probe ends.
//! - It never forces a function or an action, since eta-expansion may make one more defined.
//! - It never sorts or shows a `Double`, which may be a NaN.

pub mod compare;
pub mod generate;
pub mod program;
pub mod shrink;
mod types;
mod vocabulary;
pub mod ways;
