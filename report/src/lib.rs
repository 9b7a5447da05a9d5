//! Reads profiles, finds leaks in them, and draws pages and charts. It knows nothing of the compiler.
//!
//! `docs/reports.md` is the guide. The readers stream their files into a time profile and a heap profile
//! of bounded size, and every output is made from those two.

mod diff;
mod export;
mod files;
pub mod findings;
mod heap;
mod location;
mod page;
mod read;
mod report;
mod slice;
mod summary;
mod time;
mod units;

pub use diff::Comparison;
pub use export::Format;
pub use files::{Stop, write_to};
pub use read::HALL_SIGNATURE;
pub use report::Report;
pub use slice::slice;
pub use time::Metric;
