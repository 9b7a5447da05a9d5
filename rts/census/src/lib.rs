//! Heap profiles, apart from the heap: what a census records, and the charts that are cut from it.
//!
//! `docs/heap-profiling.md` is the guide. A run is a stream of [`Record`]s, which `+RTS -hall` saves as it
//! is. A [`Chart`] turns that stream into the `.hp` file of one [`Query`], whether in the running program or
//! afterwards in `hsc report`, so the two give equal numbers. This crate opens no files.

mod catalogue;
mod chart;
mod file;
mod history;
pub mod names;
mod query;
mod read;
mod record;
mod retainers;
#[cfg(test)]
mod tests;

pub use catalogue::{Catalogue, Named, Stack};
pub use chart::Chart;
pub use history::{Histories, History};
pub use query::{Breakdown, Filter, Query};
pub use read::{Records, Report, report};
pub use record::{Class, Form, Heading, Holder, HolderKind, Place, Record, Revival, Shape, Usage};
pub use retainers::RetainerSets;
