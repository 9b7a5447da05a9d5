//! The transformations at the boundaries of sccs, which let a profiled program be optimised as a plain one is.
//! None moves work from one cost centre to another. See Note [Saved stacks] in `hsc_core`.

pub(crate) mod actions;
pub(crate) mod app_of;
pub(crate) mod check;
pub(crate) mod entry;
pub(crate) mod let_of;
pub(crate) mod of_let;
pub(crate) mod stacks;
pub(crate) mod sub;
pub(crate) mod tickets;

#[cfg(test)]
mod tests;
