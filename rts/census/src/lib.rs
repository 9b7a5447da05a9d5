//! Heap profiles, apart from the heap: what a census records, and the charts that are cut from it.
//!
//! `docs/heap-profiling.md` is the guide. A run is a stream of [`Record`]s, which `+RTS -hall` saves as it
//! is. A [`Chart`] turns that stream into the `.hp` file of one [`Query`], whether in the running program or
//! afterwards in `hsc report`, so the two give equal numbers. This crate does no I/O.

mod catalogue;
mod chart;
mod file;
mod history;
pub mod names;
mod query;
mod record;
mod retainers;
#[cfg(test)]
mod tests;

pub use chart::Chart;
pub use file::{Report, report};
pub use history::{Histories, History};
pub use query::{Breakdown, Filter, Query};
pub use record::{Class, Heading, Record, Revival, Shape, Usage};
pub use retainers::RetainerSets;
