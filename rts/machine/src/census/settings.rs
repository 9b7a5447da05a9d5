//! Which heap profiles are wanted, and when their censuses are taken.

use std::time::Duration;

use hsc_census::Query;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Adaptive,
    Time(Duration),
    Allocation(u64),
}

impl Spacing {
    /// The clock counts millionths of this.
    pub(super) fn unit(self) -> &'static str {
        if let Spacing::Allocation(_) = self { "megabytes" } else { "seconds" }
    }
}

#[derive(Debug)]
pub(crate) struct Settings {
    pub(crate) query: Query,
    /// `-hall`
    pub(crate) records_all: bool,
    pub(crate) spacing: Spacing,
    /// The most retainers in a set.
    pub(crate) largest_set: usize,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { query: Query::default(), records_all: false, spacing: Spacing::Adaptive, largest_set: 8 }
    }
}

impl Settings {
    pub(crate) fn takes_censuses(&self) -> bool {
        self.records_all || self.query.breakdown.is_some()
    }
}
